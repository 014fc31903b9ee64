/* eslint-disable @typescript-eslint/no-explicit-any -- handlers pick their own error and data types */
import type { IAbortSignal } from '../support/abort.js';

/** A subscriber's callback. If it returns a promise, a rejection goes to `onError`. */
export type SubFunction<T> = (data: T) => any;

/** A subscriber that also wants the end. Its methods are called with the observer as `this`. */
export interface IObserver<T> {
  /** Gets each value. */
  next?: (data: T) => any;
  /** Gets the reason of a failure. Without it, the failure counts as this subscriber's throw. */
  error?: (reason: any) => any;
  /** Called at completion. */
  complete?: () => any;
}

/** Which retained values a new subscriber gets first. Setting either overrides the event's default. */
export interface IReplayOptions {
  /** The newest one: the same as `replay: 1`. */
  emitLast?: boolean;
  /** All of them (`true`) or the newest n. It wins over `emitLast`. */
  replay?: boolean | number;
}

/** The options that every way of receiving takes. */
export interface IReceiveOptions {
  /** Aborting it cancels the subscription. If it is already aborted, nothing is delivered. */
  signal?: IAbortSignal;
  /** Labels the subscription for `getStat`, `onError` and error messages. */
  name?: string;
}

/** Options of `subscribe` and `once`. */
export interface ISubOptions extends IReceiveOptions, IReplayOptions {
  /** The `this` of a callback function. */
  thisArg?: any;
  /** Runs exactly once, when the subscription is over, for whatever reason. */
  onCancel?: () => void;
}

/** Options of `toPromise`, `firstValueFrom` and `lastValueFrom`. */
export interface IPromiseOptions<D = never> extends IReceiveOptions {
  /** Whether the newest retained value counts. Setting it overrides the event's default. */
  emitLast?: boolean;
  /** Rejects with `TimeoutError` after this many ms. A negative number or `Infinity` means never. */
  timeout?: number;
  /** If this key is present, completion without a value gives its value, not `EmptyError`. */
  defaultValue?: D;
}

/** Options of `iterate`. */
export interface IIterateOptions extends IReceiveOptions, IReplayOptions {
  /** How many unread values are kept: a whole number from 1, or `Infinity`. The default is 1,000,000. */
  bufferSize?: number;
  /** What a full buffer does. The default, `'error'`, gives what it has and then a `RangeError`. */
  overflow?: 'error' | 'drop-oldest' | 'drop-newest';
}

/** The live subscriptions, counted by name. */
export interface ISubStat {
  /** How many have each name. */
  named: { [name: string]: number };
  /** How many have none. */
  unnamed: number;
}
