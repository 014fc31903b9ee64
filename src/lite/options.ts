// Each type is a part of the main entry's. It forbids the rest, also in a variable.
import type { IGroupOptions as AllGroupOptions } from '../events/group-types.js';
import type { IEventOptions as AllEventOptions } from '../events/options.js';
import type {
  IPromiseOptions as AllPromiseOptions,
  ISubOptions as AllSubOptions,
} from '../receive/options.js';

/** The options `Kept` of the main entry's `Full`, and none of the others. */
type Only<Full, Kept extends keyof Full> = Pick<Full, Kept> & {
  [Key in Exclude<keyof Full, Kept>]?: never;
};

/** Options of the `SubEvent` constructor. Here `emitLast` sets the event's default. */
export type IEventOptions = Only<AllEventOptions, 'name' | 'emitLast' | 'onError'>;

/** Options of the `StateEvent` constructor. */
export type IStateOptions = IEventOptions;

/** Options of the `EventGroup` constructor. `onError` serves each member that has none. */
export type IGroupOptions = Only<AllGroupOptions, 'name' | 'onError'>;

/** Options of `subscribe` and `once`. */
export type ISubOptions = Only<AllSubOptions, 'emitLast' | 'signal' | 'name' | 'onCancel'>;

/** Options of `toPromise` and `waitFor`. */
export type IPromiseOptions = Only<AllPromiseOptions, 'emitLast' | 'timeout' | 'signal' | 'name'>;
