import { NONE } from '../core/outcome.js';
import type { IObserver, SubFunction } from '../receive/options.js';
import { isAsync } from '../support/checks.js';
import { observable } from '../support/symbols.js';
import { isGiven, reject } from './checks.js';
import type { IPromiseOptions, ISubOptions } from './options.js';
import { consumers, feedOf } from './registry.js';
import { observerOf, promiseValue, subscribe } from './subscribe.js';
import type { Subscription } from './subscription.js';

/** The receive side, which events and consumers share. It can be imported as a type only. */
export abstract class Receiver<T> {
  /**
   * Calls `cb` with each value, in the order of the emits, each once.
   * A replay (`emitLast`) runs before this returns.
   *
   * @param cb A function, or an observer that also gets the end.
   * @throws Only this subscriber's own unhandled error, and then no subscription is left.
   */
  subscribe(cb: SubFunction<T> | IObserver<T>, options?: ISubOptions | null): Subscription;
  subscribe(
    cb: SubFunction<T> | IObserver<T>,
    options?: ISubOptions | IObserver<T>['error'] | null,
    onComplete?: (() => void) | null,
  ): Subscription {
    const feed = feedOf(this);
    if (typeof options !== 'function' && !isGiven(onComplete)) return subscribe(feed, cb, options);
    // RxJS's `subscribe(next, error, complete)`. Svelte too passes a second function.
    return subscribe(feed, observerOf(cb, options, onComplete));
  }

  /** Subscribes for one value: the subscription is cancelled, and then `cb` is called. */
  once(cb: SubFunction<T> | IObserver<T>, options?: ISubOptions): Subscription {
    return subscribe(feedOf(this), cb, options, true);
  }

  /**
   * Promises the first value that a subscriber would get. It rejects with a failure's reason, the
   * signal's reason, `EmptyError` at completion, `TimeoutError`, or `CancelledError` at `cancelAll`.
   */
  toPromise(options?: IPromiseOptions): Promise<T> {
    const feed = feedOf(this);
    return promiseValue(feed, () => true, options, feed.emitLast);
  }

  /** Promises the first value, from `lastEvent` on, that passes a type guard. */
  waitFor<S extends T>(test: (data: T) => data is S, options?: IPromiseOptions): Promise<S>;
  /** Promises the first truthy value, from `lastEvent` on. */
  waitFor(
    test: BooleanConstructor,
    options?: IPromiseOptions,
  ): Promise<Exclude<T, null | undefined | false | 0 | ''>>;
  /**
   * Tests `lastEvent`, if there is one, and then each later value, and promises the first that
   * passes. `emitLast: false` skips `lastEvent`. It rejects as {@link toPromise} does, and with
   * what `test` throws.
   */
  waitFor(test: (data: T) => unknown, options?: IPromiseOptions): Promise<T>;
  waitFor(test: (data: T) => unknown, options?: IPromiseOptions): Promise<T> {
    if (typeof test !== 'function' || isAsync(test)) reject('test', 'a function that is not async');
    return promiseValue(feedOf(this), test, options, true);
  }

  /** What `emitLast` would deliver right now. In a subscriber it may be newer than the argument. */
  get lastEvent(): T | undefined {
    const { last } = feedOf(this);
    return last === NONE ? undefined : (last as T);
  }

  /** Whether anything is retained. It tells a retained `undefined` from none. */
  get hasLastEvent(): boolean {
    return feedOf(this).last !== NONE;
  }

  /** Whether the event has completed or failed. Earlier values may still be on their way. */
  get ended(): boolean {
    return feedOf(this).end !== undefined;
  }

  /** The number of live subscriptions to the event, through whichever consumer they were made. */
  get count(): number {
    return feedOf(this).count;
  }

  /**
   * Lets RxJS's `from` take this object. Also under `Symbol.observable`, where that exists.
   * @group Protocols
   */
  ['@@observable'](): this {
    return this;
  }

  /** @internal */
  [observable](): this {
    return this;
  }

  /**
   * Names the class, and keeps Vue from wrapping the object in a proxy.
   * @group Protocols
   */
  get [Symbol.toStringTag](): string {
    return 'EventConsumer';
  }
}

/**
 * The receive side of an event, to hand to clients. Nothing on it leads to the send side.
 *
 * @typeParam T The values that it carries.
 *
 * @example
 * ```ts
 * const client: EventConsumer<number> = new SubEvent<number>().emit(7).toConsumer();
 * console.log(client.lastEvent, 'emit' in client); // → 7 false
 * ```
 */
export class EventConsumer<T = unknown> extends Receiver<T> {
  /** @param event The event, or another consumer, to receive from. */
  constructor(event: Receiver<T>) {
    super();
    consumers.set(this, feedOf(event, 'event'));
  }
}
