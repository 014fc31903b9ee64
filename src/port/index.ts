/**
 * Events across threads, tabs and child processes.
 * @module retained-events/port
 */
export type { ILinkOptions } from '../remote/link.js';
export type { IMirror, MirrorTarget } from '../remote/mirror.js';
export type { IPortOptions } from './channel.js';
export { expose } from './expose.js';
export { mirror } from './mirror.js';
export type { IEmitterPort, IProcessPort, IWebPort, Port } from './ports.js';
