/**
 * A small part of the main entry, on a core of its own, for a library that counts its bytes.
 * A program that compiles against it behaves the same when it imports `retained-events` instead.
 * @module retained-events/lite
 */
export { CancelledError, EmptyError, TimeoutError } from '../receive/errors.js';
export type { IObserver, SubFunction } from '../receive/options.js';
export type { IReadable, IReadableState } from '../receive/readable.js';
export type { IAbortSignal } from '../support/abort.js';
export { EventGroup, GroupConsumer, type ConsumersOf, type Members } from './group.js';
export type {
  IEventOptions,
  IGroupOptions,
  IPromiseOptions,
  IStateOptions,
  ISubOptions,
} from './options.js';
export { EventConsumer, type Receiver } from './receiver.js';
export { StateConsumer, StateEvent } from './state.js';
export { SubEvent } from './sub-event.js';
export { Subscription } from './subscription.js';
