/// <reference lib="es2018" preserve="true" />
import type { Answers } from '../core/ask.js';
import { NONE } from '../core/outcome.js';
import type { IObserver, SubFunction } from '../receive/options.js';
import { isAsync } from '../support/checks.js';
import { ask, asyncIterator, observable } from '../support/symbols.js';
import { isGiven, reject } from './checks.js';
import { iterate } from './iterator.js';
import type { IPromiseOptions, ISubOptions } from './options.js';
import { consumers, feedOf } from './registry.js';
import { observerOf, promiseValue, subscribe } from './subscribe.js';
import type { Subscription } from './subscription.js';

/**
 * The methods for subscribing and reading, which events and consumers share. This class can be
 * imported only as a type.
 */
export abstract class Receiver<T> {
  /**
   * Calls `cb` once with each value, in the order of the emits. With `emitLast`, the last value is
   * delivered before `subscribe` returns.
   *
   * @param cb A function, or an observer object, which is also told when the event completes or
   * fails.
   * @throws An error that this subscriber causes during the call, if nothing handles the error. The
   * subscription is then cancelled. Errors of other subscribers are never thrown here.
   */
  subscribe(cb: SubFunction<T> | IObserver<T>, options?: ISubOptions | null): Subscription;
  subscribe(
    cb: SubFunction<T> | IObserver<T>,
    options?: ISubOptions | IObserver<T>['error'] | null,
    onComplete?: (() => void) | null,
  ): Subscription {
    const feed = feedOf(this);
    if (typeof options !== 'function' && !isGiven(onComplete)) return subscribe(feed, cb, options);
    // Support RxJS's form `subscribe(next, error, complete)`. Svelte also passes a second function.
    return subscribe(feed, observerOf(cb, options, onComplete));
  }

  /** Subscribes for a single value. The subscription is cancelled before `cb` is called. */
  once(cb: SubFunction<T> | IObserver<T>, options?: ISubOptions): Subscription {
    return subscribe(feedOf(this), cb, options, true);
  }

  /**
   * Returns a promise of the first value that a new subscriber would receive. The promise rejects:
   * - with the reason, if the event fails or the `signal` is aborted;
   * - with an `EmptyError`, if the event completes first;
   * - with a `TimeoutError`, if the `timeout` passes first;
   * - with a `CancelledError`, if `cancelAll` is called first.
   */
  toPromise(options?: IPromiseOptions): Promise<T>;
  // The signature is repeated so that a consumer of the main entry fits this type. With a single one,
  // TypeScript takes `defaultValue?: never` to mean that the main entry's promise can give `undefined`.
  /** Returns a promise of the first value that a new subscriber would receive. */
  toPromise(options?: IPromiseOptions): Promise<T>;
  toPromise(options?: IPromiseOptions): Promise<T> {
    const feed = feedOf(this);
    return promiseValue(feed, () => true, options, feed.emitLast);
  }

  /** Returns a promise of the first value that passes a type guard. `lastEvent` is tested first. */
  waitFor<S extends T>(test: (data: T) => data is S, options?: IPromiseOptions): Promise<S>;
  /** Returns a promise of the first truthy value. `lastEvent` is tested first. */
  waitFor(
    test: BooleanConstructor,
    options?: IPromiseOptions,
  ): Promise<Exclude<T, null | undefined | false | 0 | ''>>;
  /**
   * Returns a promise of the first value that passes `test`. If the event has a last value, that
   * value is tested first, unless you pass `emitLast: false`. The promise rejects in the same cases
   * as {@link toPromise}, and also with any error that `test` throws.
   */
  waitFor(test: (data: T) => unknown, options?: IPromiseOptions): Promise<T>;
  waitFor(test: (data: T) => unknown, options?: IPromiseOptions): Promise<T> {
    if (typeof test !== 'function') reject('test', 'a function');
    if (isAsync(test)) reject('test', 'a function that is not async');
    return promiseValue(feedOf(this), test, options, true);
  }

  /**
   * The last emitted value, or `undefined` if none is retained. Inside a subscriber, this value can
   * be newer than the value that the subscriber was called with.
   */
  get lastEvent(): T | undefined {
    const { last } = feedOf(this);
    return last === NONE ? undefined : (last as T);
  }

  /**
   * Whether the event retains a value. Use it to tell an emitted `undefined` from no value at all.
   */
  get hasLastEvent(): boolean {
    return feedOf(this).last !== NONE;
  }

  /**
   * Whether the event has completed or failed. Earlier values may still be waiting for delivery.
   */
  get ended(): boolean {
    return feedOf(this).end !== undefined;
  }

  /** The number of live subscriptions to the event, including those made through its consumers. */
  get count(): number {
    return feedOf(this).count;
  }

  /**
   * Lets you use this object in `for await`. The loop subscribes at once, and reads all buffered
   * values before it finishes at a completion, or throws at a failure. If it falls more than
   * 1,000,000 values behind, it throws a `RangeError` after those values.
   * @group Protocols
   */
  [Symbol.asyncIterator](): AsyncIterableIterator<T>;
  // The signature above appears in the public types. The implementation uses our `asyncIterator`
  // key, which falls back to a string on engines that have no `Symbol.asyncIterator`.
  [asyncIterator](): AsyncIterableIterator<T> {
    return iterate(feedOf(this));
  }

  /**
   * Lets RxJS's `from` accept this object. The method is also available under `Symbol.observable`,
   * if that symbol exists.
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
   * The question `'end'` gets no answer. The asking copy then subscribes to learn the end, which on
   * an ended event of `lite` has no effect that a user could see.
   * @internal
   */
  [ask](question: keyof Answers): unknown {
    const { emitLast, onCount, onError, end } = feedOf(this);
    if (question === 'replays') return !!emitLast;
    if (question === 'restarts') return !!onCount && !end;
    return question === 'onError' ? onError : undefined;
  }

  /**
   * The name of the class. Having this tag also keeps Vue from wrapping the object in a proxy.
   * @group Protocols
   */
  get [Symbol.toStringTag](): string {
    return 'EventConsumer';
  }
}

/**
 * A receive-only version of an event, to hand to clients. It offers no way to emit on the event or
 * to end it.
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
