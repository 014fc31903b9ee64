/**
 * Events across machines, through an MQTT broker and your own MQTT.js client.
 * @module retained-events/mqtt
 */
export type { ILinkOptions } from '../remote/link.js';
export type { IMirror, MirrorTarget } from '../remote/mirror.js';
export type { IMqttClient } from './client.js';
export { expose, type IExposeOptions } from './expose.js';
export { mirror, type IMirrorOptions } from './mirror.js';
