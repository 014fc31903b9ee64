/**
 * Events, consumers, subscriptions, promises and helpers.
 * @module retained-events
 */
export { toAccessor, type AsyncAccessor } from './accessor.js';
export type { IAbortSignal } from './core/abort.js';
export { CancelledError, EmptyError, TimeoutError } from './errors.js';
export { EmitSchedule } from './options.js';
export type {
  IEmitOptions,
  IEventOptions,
  IIterateOptions,
  IObserver,
  IPromiseOptions,
  ISubContext,
  ISubOptions,
  ISubStat,
  SubFunction,
} from './options.js';
export { EventConsumer } from './receiver.js';
export { toStore, type IStore } from './store.js';
export { SubEvent } from './sub-event.js';
export { SubEventCount, type ICountOptions, type ISubCountChange } from './sub-event-count.js';
export type { ISubscribable } from './subscribable.js';
export { Subscription } from './subscription.js';
export { firstValueFrom, lastValueFrom } from './value-from.js';
