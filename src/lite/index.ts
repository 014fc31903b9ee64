/**
 * A small subset of `retained-events` with a separate implementation, for libraries that need a
 * small bundle. A program that compiles against this subset behaves the same if it imports
 * `retained-events` instead.
 * @module retained-events/lite
 */
// To learn this folder, read feed.ts (the state of an event), order.ts (when deliveries happen),
// subscriber.ts and subscribe.ts, and then the public classes, starting with receiver.ts.
// docs/ordering.md has the rules T1 to T8.
export { CancelledError, EmptyError, TimeoutError } from '../receive/errors.js';
export type { IObserver, SubFunction } from '../receive/options.js';
export type { IReadable, IReadableState } from '../receive/readable.js';
export type { IAbortSignal } from '../support/abort.js';
export { EventGroup, GroupConsumer, type ConsumersOf, type Members } from './group.js';
export { KeyedEvent } from './keyed.js';
export type {
  IEventOptions,
  IGroupOptions,
  IKeyedOptions,
  IPromiseOptions,
  IStateOptions,
  ISubOptions,
} from './options.js';
export { EventConsumer, type Receiver } from './receiver.js';
export { StateConsumer, StateEvent } from './state.js';
export { SubEvent } from './sub-event.js';
export { Subscription } from './subscription.js';
