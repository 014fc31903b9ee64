/* eslint-disable @typescript-eslint/no-explicit-any -- users choose their error and data types */
import type { IAbortSignal } from '../support/abort.js';

/**
 * A function that receives an event's values. If the function returns a promise that rejects, the
 * error is passed to the `onError` option of the emit or of the event, if either has one.
 */
export type SubFunction<T> = (data: T) => any;

/**
 * A subscriber that can also be told when the event completes or fails. Its methods are called with
 * the observer as `this`.
 */
export interface IObserver<T> {
  /** Receives each value. */
  next?: (data: T) => any;
  /**
   * Receives the reason if the event fails. If this method is missing, the reason is handled as if
   * the subscriber had thrown it.
   */
  error?: (reason: any) => any;
  /** Called when the event completes. */
  complete?: () => any;
}

/**
 * Options that choose which retained values a new subscriber receives at once. If a subscriber sets
 * either option, the event's default is ignored.
 */
export interface IReplayOptions {
  /** Whether to replay the newest retained value. `true` is the same as `replay: 1`. */
  emitLast?: boolean;
  /**
   * How many of the newest retained values to replay: a number, `true` for all, or `false` for
   * none. If both options are set, `replay` overrides `emitLast`.
   */
  replay?: boolean | number;
}

/** The options that subscriptions, promises and iterators all accept. */
export interface IReceiveOptions {
  /**
   * Aborting this signal cancels the subscription. If the signal is already aborted, nothing is
   * delivered.
   */
  signal?: IAbortSignal;
  /** Labels the subscription for `getStat`, `onError` and error messages. */
  name?: string;
}

// A new option must also be added to `asksOnlyForReplay` in subscribe.ts, and to `createSubscriber` in
// lite/subscribe.ts or to the options that `lite` refuses. Both ignore an unknown option that is
// passed alone.
/** Options of `subscribe` and `once`. */
export interface ISubOptions extends IReceiveOptions, IReplayOptions {
  /** The value of `this` inside the callback. It is ignored if the subscriber is an observer. */
  thisArg?: any;
  /** Called exactly once when the subscription ends, whatever the reason. */
  onCancel?: () => void;
}

/** Options of `toPromise`, `waitFor`, `firstValueFrom` and `lastValueFrom`. */
export interface IPromiseOptions<D = never> extends IReceiveOptions {
  /**
   * Whether the promise is allowed to resolve with the newest value that is already retained. If
   * you set this option, the event's default is ignored.
   */
  emitLast?: boolean;
  /**
   * The promise rejects with `TimeoutError` if it has not settled after this many milliseconds. A
   * negative number or `Infinity` means that there is no time limit.
   */
  timeout?: number;
  /**
   * The value to resolve with if the source completes without a value. Passing
   * `defaultValue: undefined` makes the promise resolve with `undefined`. If you leave the option
   * out, the promise rejects with `EmptyError` instead.
   */
  defaultValue?: D;
}

/** Options of `iterate`. */
export interface IIterateOptions extends IReceiveOptions, IReplayOptions {
  /**
   * The largest number of unread values that the iterator buffers: a whole number of at least 1, or
   * `Infinity`. The default is 1,000,000.
   */
  bufferSize?: number;
  /**
   * What happens when a value arrives and the buffer is full. With `'error'`, the default, the
   * iterator unsubscribes, yields the buffered values, and then throws a `RangeError`.
   * `'drop-oldest'` discards the oldest buffered value, and `'drop-newest'` discards the value that
   * has just arrived.
   */
  overflow?: 'error' | 'drop-oldest' | 'drop-newest';
}

/** How many active subscriptions an event has, grouped by their `name` option. */
export interface ISubStat {
  /** The number of subscriptions that have each name. */
  named: { [name: string]: number };
  /** The number of subscriptions that have no name. */
  unnamed: number;
}
