/**
 * Shares events between threads, browser tabs and child processes.
 * @module retained-events/port
 */

// `expose` creates an owner, which sends an event's values through a port. `mirror` creates a
// mirror, which emits those values on an event at the other end of the port.
//
// Read messages.ts first, because that file describes the protocol. Then read expose.ts and
// owner.ts for the sending side, and mirror.ts for the receiving side. Both sides use channel.ts
// and ports.ts to reach the port, and moment.ts to tell which side began first.
export type { ILinkOptions } from '../remote/link.js';
export type { IMirror, MirrorTarget } from '../remote/mirror.js';
export type { IPortOptions } from './channel.js';
export { expose } from './expose.js';
export { mirror } from './mirror.js';
export type { IEmitterPort, IProcessPort, IWebPort, Port } from './ports.js';
