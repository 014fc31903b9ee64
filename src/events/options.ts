/* eslint-disable @typescript-eslint/no-explicit-any -- users choose their error and data types */
import type { IReplayOptions } from '../receive/options.js';
import type { SubEvent } from './sub-event.js';

/** When an emit retains its value and calls the subscribers. Plain strings are accepted too. */
export enum EmitSchedule {
  /** The emit takes effect during the call of `emit`. This is the default. */
  sync = 'sync',
  /** The emit takes effect in a later microtask, which calls all the subscribers. */
  next = 'next',
  /** The emit takes effect in later microtasks, each of which calls one subscriber. */
  async = 'async',
}

/**
 * Options of the `SubEvent` constructor. Here, `emitLast` and `replay` set the default for the
 * subscribers that pass neither option themselves.
 */
export interface IEventOptions<T = unknown> extends IReplayOptions {
  /** Labels the event in `console.log`, in error messages and in leak reports. */
  name?: string;
  /**
   * How many of the newest values the event keeps in memory. Use 0 to keep no values, and
   * `Infinity` to keep all. The default is 1.
   */
  retain?: number;
  /**
   * How long a value is retained, in milliseconds. No timer is used: expired values are removed
   * when the event is next emitted on, subscribed to or read.
   */
  maxAge?: number;
  /** Returns the current time in milliseconds, for `maxAge`. The default is `Date.now`. */
  now?: () => number;
  /**
   * The largest number of subscribers that receive values. The oldest subscribers are served, and
   * the others wait until an older subscriber is cancelled. The default, 0, means no limit. A
   * subscriber that has to wait gets no replay, but does get the completion or failure.
   */
  maxSubs?: number;
  /**
   * Called just before a subscriber is added. It is not called if the subscriber's signal is
   * already aborted, or if the event has already ended. `count` does not include the newcomer yet.
   */
  onSubscribe?: (ctx: ISubContext<T>) => void;
  /**
   * Called when a subscriber that was added is cancelled. It receives the same context object that
   * `onSubscribe` received for that subscriber.
   */
  onCancel?: (ctx: ISubContext<T>) => void;
  /**
   * Receives each error that a subscriber throws, and each rejection of a promise that a subscriber
   * returns. The second argument is the `name` option of that subscription.
   */
  onError?: (err: any, name?: string) => void;
  /**
   * Lets subscribers run in the async context of the code that emitted, even if the delivery
   * happens later. `AsyncLocalStorage.snapshot` is a suitable value. The function is called for
   * each emit or end that cannot be delivered at once. It must return a second function, which is
   * later called with a callback that performs the delivery, and must run that callback in the
   * captured context. If either function throws, the value is still delivered, and the error is
   * handled like a subscriber's error. For Zone.js, pass `() => Zone.current.run.bind(Zone.current)`.
   */
  captureContext?: () => (task: () => void) => unknown;
}

/** What the event's `onSubscribe` and `onCancel` hooks know about one subscription. */
export interface ISubContext<T = unknown> {
  /** The event that was subscribed to. */
  readonly event: SubEvent<T>;
  /** The subscription's `name` option. */
  readonly name?: string;
  /**
   * A place for your own data about the subscription. Set it in `onSubscribe`, and read it in
   * `onCancel`.
   */
  data?: any;
}

/** Options of `emit`. */
export interface IEmitOptions {
  /** When the emit takes effect. The default is `sync`. */
  schedule?: EmitSchedule | `${EmitSchedule}`;
  /**
   * Receives the errors that subscribers throw for this emit, and the rejections of the promises
   * that they return. The event's own `onError` is then not called.
   */
  onError?: (err: any, name?: string) => void;
  /**
   * Called after the last subscriber has been called, with the number of subscribers that were
   * called. It is called even if that number is 0.
   */
  onFinished?: (count: number) => void;
}
