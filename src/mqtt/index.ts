/**
 * Events across machines, through an MQTT broker and your own MQTT.js client.
 * @module retained-events/mqtt
 */

// This folder implements `expose` and `mirror` over MQTT. Read the files in this order:
// - format.ts and topics.ts define what is sent, and on which topics.
// - expose.ts and publisher.ts are the owner's side, which publishes values.
// - mirror.ts, listener.ts, subscriptions.ts and repeats.ts are the mirror's side.
// - client.ts and errors.ts deal with the details of MQTT.js for both sides.
export type { ILinkOptions } from '../remote/link.js';
export type { IMirror, MirrorTarget } from '../remote/mirror.js';
export type { IMqttClient } from './client.js';
export { expose, type IExposeOptions } from './expose.js';
export { mirror, type IMirrorOptions } from './mirror.js';
