/**
 * Events, states, groups, keyed events, consumers, subscriptions, promises and helpers.
 * @module retained-events
 */
// This file lists the exports of the main entry. To learn the code, start with events/sub-event.ts
// (emitting) and events/receiver.ts (subscribing and reading). Their methods call into receive/,
// views/ and core/.
export { toAccessor, type AsyncAccessor } from './events/accessor.js';
export { EventGroup, GroupConsumer } from './events/group.js';
export type {
  ConsumersOf,
  DataOf,
  GroupData,
  IGroupOptions,
  Members,
} from './events/group-types.js';
export { KeyedEvent, type IKeyedOptions } from './events/keyed.js';
export { EmitSchedule } from './events/options.js';
export type { IEmitOptions, IEventOptions, ISubContext } from './events/options.js';
export { EventConsumer, type Receiver } from './events/receiver.js';
export { StateConsumer, StateEvent, type IStateOptions } from './events/state.js';
export { toStore, type IStore } from './events/store.js';
export { SubEventCount } from './events/sub-event-count.js';
export type { ICountOptions, ISubCountChange } from './events/sub-event-count.js';
export { SubEvent } from './events/sub-event.js';
export { CancelledError, EmptyError, TimeoutError } from './receive/errors.js';
export type { IEventIterator } from './receive/iterator.js';
export type {
  IIterateOptions,
  IObserver,
  IPromiseOptions,
  IReceiveOptions,
  IReplayOptions,
  ISubOptions,
  ISubStat,
  SubFunction,
} from './receive/options.js';
export type { IReadable, IReadableState } from './receive/readable.js';
export type { ISubscribable } from './receive/subscribable.js';
export { Subscription } from './receive/subscription.js';
export { firstValueFrom, lastValueFrom } from './receive/value-from.js';
export type { IAbortSignal } from './support/abort.js';
