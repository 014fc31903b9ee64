// The option types of `lite`. Each type is a subset of the main entry's type of the same purpose.
import type { IGroupOptions as AllGroupOptions } from '../events/group-types.js';
import type { IEventOptions as AllEventOptions } from '../events/options.js';
import type { IStartOptions } from '../keyed/options.js';
import type {
  IPromiseOptions as AllPromiseOptions,
  ISubOptions as AllSubOptions,
} from '../receive/options.js';

/**
 * The options of `Full` that `Kept` names. The other options get the type `never`, so that they are
 * rejected even if the options are passed in a variable and not as an object literal.
 */
type Only<Full, Kept extends keyof Full> = Pick<Full, Kept> & {
  [Key in Exclude<keyof Full, Kept>]?: never;
};

/**
 * Options of the `SubEvent` constructor. `emitLast` sets the default for the event's subscribers.
 */
export type IEventOptions = Only<
  Omit<AllEventOptions, 'retain'>,
  'name' | 'emitLast' | 'onError'
> & {
  /** With 0, the event keeps no value in memory, and so replays nothing. The default is 1. */
  retain?: 0 | 1;
};

/** Options of the `StateEvent` constructor, which refuses `retain: 0`. */
export type IStateOptions = IEventOptions;

/** Options of the `KeyedEvent` constructor. Those of a `SubEvent` apply to each key separately. */
export type IKeyedOptions<K = unknown> = IEventOptions & IStartOptions<K>;

/** Options of the `EventGroup` constructor. `onError` applies to each member without its own. */
export type IGroupOptions = Only<AllGroupOptions, 'name' | 'onError'>;

/** Options of `subscribe` and `once`. */
export type ISubOptions = Only<AllSubOptions, 'emitLast' | 'signal' | 'name' | 'onCancel'>;

/** Options of `toPromise` and `waitFor`. */
export type IPromiseOptions = Only<AllPromiseOptions, 'emitLast' | 'timeout' | 'signal' | 'name'>;
