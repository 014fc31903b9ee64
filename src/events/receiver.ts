/// <reference lib="es2018" preserve="true" />
import type { Answers } from '../core/ask.js';
import type { Callback } from '../core/feed.js';
import { NONE } from '../core/outcome.js';
import { sourceOf, sources } from '../core/registry.js';
import { currentEndOf, type Source } from '../core/source.js';
import { answer } from '../receive/answers.js';
import { describeReceiver } from '../receive/inspect.js';
import { iterate, type IEventIterator } from '../receive/iterator.js';
import type {
  IIterateOptions,
  IObserver,
  IPromiseOptions,
  ISubOptions,
  ISubStat,
  SubFunction,
} from '../receive/options.js';
import { promiseValue } from '../receive/promise.js';
import { readAll, readLast, readLastOrUndefined, readValue } from '../receive/read.js';
import { countByName } from '../receive/stat.js';
import { observerOf, subscribe } from '../receive/subscribe.js';
import type { Subscription } from '../receive/subscription.js';
import type { IAbortSignal } from '../support/abort.js';
import {
  adviceToWrap,
  isSignal,
  rejectStranger,
  requireFunction,
  requireTest,
} from '../support/checks.js';
import { ask, asyncIterator, inspect, observable } from '../support/symbols.js';
import { ownFeeder, type Display, type Feeder } from '../ui/feeder.js';
import { createOwnFeeder } from '../ui/own-feeder.js';
import type { BaseView } from '../views/base-view.js';
import { DistinctView, type Equals } from '../views/distinct.js';
import { FilterView, MapView } from '../views/map-filter.js';
import { UntilAbortView, UntilEventView } from '../views/take-until.js';

/**
 * The methods for subscribing and reading, which events, groups and consumers all have. You can
 * import `Receiver` only as a type.
 */
export abstract class Receiver<T> {
  /**
   * Calls `cb` once with each value, in the order in which the values were emitted. If retained
   * values are replayed (see the options `emitLast` and `replay`), `cb` receives them before
   * `subscribe` returns.
   *
   * @param cb A function that receives the values, or an observer. An observer can also be told
   * when the event completes or fails.
   * @param options The options. As in RxJS, you can instead pass a function, which receives the
   * reason if the event fails.
   * @param onComplete As in RxJS, a function to call when the event completes.
   * @throws An unhandled error that this subscriber causes during the call, such as a throw in its
   * replay. The subscription is then cancelled. Errors of other subscribers are never thrown here.
   *
   * @example
   * ```ts
   * const volume = new SubEvent<number>().emit(7);
   * const subscription = volume.subscribe(console.log, { emitLast: true }); // → 7
   * volume.emit(8); // → 8
   * subscription.cancel();
   * ```
   */
  subscribe(
    cb: SubFunction<T> | IObserver<T>,
    options?: ISubOptions | IObserver<T>['error'] | null,
    onComplete?: (() => void) | null,
  ): Subscription {
    const source = sourceOf(this);
    return typeof options === 'function' || (onComplete !== undefined && onComplete !== null)
      ? subscribe(source, observerOf(cb, options, onComplete))
      : subscribe(source, cb, options);
  }

  /**
   * Subscribes for a single value. The subscription is cancelled just before `cb` is called. If
   * retained values are replayed, `cb` receives the first of those values, and `once` returns a
   * subscription that is already cancelled.
   *
   * @example
   * ```ts
   * const volume = new SubEvent<number>();
   * volume.once(console.log);
   * volume.emit(7).emit(8); // → 7
   * ```
   */
  once(cb: SubFunction<T> | IObserver<T>, options?: ISubOptions): Subscription {
    return subscribe(sourceOf(this), cb, options, 'once');
  }

  /**
   * Returns a promise of the first value that a new subscriber would receive. An invalid option
   * makes the call itself throw. The promise rejects if one of these things happens before a value
   * arrives:
   *
   * - with the event's reason, if the event fails;
   * - with the signal's reason, if `signal` is aborted;
   * - with `EmptyError`, if the event completes and there is no `defaultValue`;
   * - with `TimeoutError`, if `timeout` elapses;
   * - with `CancelledError`, if `cancelAll` is called on the event.
   *
   * @example
   * ```ts
   * const port = new SubEvent<number>().emit(8080);
   * console.log(await port.toPromise({ emitLast: true, timeout: 1000 })); // → 8080
   * ```
   */
  toPromise<D = never>(options?: IPromiseOptions<D>): Promise<T | D> {
    return promiseValue(sourceOf(this), 'first', options);
  }

  /**
   * Returns a promise of the first value that passes a type guard. `lastEvent` is tested first, if
   * a value is retained, and then each later value.
   *
   * @example
   * ```ts
   * const user = new StateEvent<string | null>('root');
   * console.log((await user.waitFor((name) => name !== null)).length); // → 4
   * ```
   */
  waitFor<S extends T, D = never>(
    test: (data: T) => data is S,
    options?: IPromiseOptions<D>,
  ): Promise<S | D>;
  /**
   * Returns a promise of the first truthy value. `lastEvent` is tested first, and then each later
   * value.
   */
  waitFor<D = never>(
    test: BooleanConstructor,
    options?: IPromiseOptions<D>,
  ): Promise<Exclude<T, null | undefined | false | 0 | ''> | D>;
  /**
   * Returns a promise of the first value that passes `test`. `lastEvent` is tested first, if a
   * value is retained, and then each later value. Pass `emitLast: false` to test later values only.
   * The promise rejects in the same cases as {@link toPromise}. If `test` throws, the promise
   * rejects with that error. An `async` function is refused as `test`, because its promise would
   * always count as true.
   *
   * @example
   * ```ts
   * const progress = new StateEvent(0);
   * setTimeout(() => progress.emit(50).emit(100));
   * console.log(await progress.waitFor((percent) => percent >= 100)); // → 100
   * ```
   */
  waitFor<D = never>(test: (data: T) => unknown, options?: IPromiseOptions<D>): Promise<T | D>;
  waitFor<D>(test: (data: T) => unknown, options?: IPromiseOptions<D>): Promise<T | D> {
    return promiseValue(sourceOf(this), requireTest('test', test), options);
  }

  /**
   * The newest retained value, or `undefined` if no value is retained. Inside a subscriber,
   * `lastEvent` can be newer than the subscriber's argument, if another emit has happened since.
   */
  get lastEvent(): T | undefined {
    return readLastOrUndefined(sourceOf(this)) as T | undefined;
  }

  /** Whether a value is retained. Use it to tell a retained `undefined` from having no value. */
  get hasLastEvent(): boolean {
    return readLast(sourceOf(this)) !== NONE;
  }

  /**
   * Returns the newest retained value. Unlike {@link lastEvent}, it throws if there is no value, so
   * the result's type does not include `undefined`.
   * @throws `EmptyError` if no value is retained.
   *
   * @example
   * ```ts
   * console.log(new SubEvent<number>().emit(7).getValue() + 1); // → 8
   * ```
   */
  getValue(): T {
    return readValue(sourceOf(this)) as T;
  }

  /**
   * Returns the retained values in a new array, oldest first.
   *
   * @example
   * ```ts
   * const volume = new SubEvent<number>({ retain: 2 }).emit(1).emit(2).emit(3);
   * console.log(volume.getHistory()); // → [ 2, 3 ]
   * ```
   */
  getHistory(): T[] {
    return readAll(sourceOf(this)) as T[];
  }

  /**
   * Whether the event has completed or failed. It becomes `true` as soon as the event is ended,
   * even if subscribers have yet to receive earlier values.
   */
  get ended(): boolean {
    return currentEndOf(sourceOf(this)) !== undefined;
  }

  /**
   * The number of active subscriptions to the event, including those made through any of its
   * consumers.
   */
  get count(): number {
    return sourceOf(this).feed.count;
  }

  /** The event's `maxSubs` option; 0 means no limit. */
  get maxSubs(): number {
    return sourceOf(this).feed.settings.maxSubs ?? 0;
  }

  /**
   * Counts the active subscriptions by their `name` option, to help you find a leak.
   * @param options With `minUse`, a name is listed only if at least that many subscriptions have
   * it.
   *
   * @example
   * ```ts
   * const volume = new SubEvent<number>();
   * volume.subscribe(console.log, { name: 'meter' });
   * console.log(volume.getStat()); // → { named: { meter: 1 }, unnamed: 0 }
   * ```
   */
  getStat(options?: { minUse?: number }): ISubStat {
    return countByName(sourceOf(this).feed, options);
  }

  /**
   * Returns an async iterator over the values. The iterator subscribes at once, and buffers the
   * values that you have not read yet.
   *
   * If the event completes, or `cancelAll` is called, the iteration ends after the buffered values.
   * If the event fails, the iterator throws the reason after the buffered values. If `signal` is
   * aborted, the iterator drops the buffered values and throws the signal's reason.
   *
   * @example
   * ```ts
   * const lines = new SubEvent<string>().emit('hello');
   * lines.complete();
   * for await (const line of lines.iterate({ replay: true })) console.log(line); // → hello
   * ```
   */
  iterate(options?: IIterateOptions): IEventIterator<T> {
    return iterate(sourceOf(this), options);
  }

  /**
   * Lets you use this object in `for await`. It is the same as {@link iterate} without options.
   * @group Protocols
   */
  [Symbol.asyncIterator](): IEventIterator<T>;
  // The signature above appears in the public types. The implementation uses our `asyncIterator`
  // key, which falls back to a string on engines that have no `Symbol.asyncIterator`.
  [asyncIterator](): IEventIterator<T> {
    return iterate(sourceOf(this));
  }

  /**
   * Returns a consumer whose values are the results of `fn` for this event's values. The consumer
   * does not subscribe by itself, and has no history of its own.
   *
   * `fn` must be pure, because it can be called more than once for the same value. If `fn` throws
   * while it computes a value for a subscriber, that subscription fails with the error.
   *
   * @example
   * ```ts
   * const name = new SubEvent<string>().emit('mail');
   * console.log(name.map((text) => text.length).lastEvent); // → 4
   * ```
   */
  map<R>(fn: (data: T) => R): EventConsumer<R> {
    return consumerOf(new MapView(sourceOf(this), requireFunction('fn', fn as Callback)));
  }

  /** Returns a consumer of the values that pass a type guard. */
  filter<S extends T>(test: (data: T) => data is S): EventConsumer<S>;
  /** Returns a consumer of the truthy values. */
  filter(test: BooleanConstructor): EventConsumer<Exclude<T, null | undefined | false | 0 | ''>>;
  /**
   * Returns a consumer of the values that pass `test`. The consumer has no history of its own: its
   * `lastEvent` is the newest value that passes among those that the event still retains.
   *
   * @throws A `TypeError` if `test` is an `async` function, whose promise would always count as
   * true.
   *
   * @example
   * ```ts
   * const numbers = new SubEvent<number>();
   * numbers.filter((n) => n > 1).subscribe(console.log);
   * numbers.emit(1).emit(2); // → 2
   * ```
   */
  filter(test: (data: T) => unknown): EventConsumer<T>;
  filter(test: (data: T) => unknown): EventConsumer<T> {
    return consumerOf(new FilterView(sourceOf(this), requireTest('test', test as Callback)));
  }

  /**
   * Returns a consumer that skips each value that equals the last value it let through. If the
   * event already retains a value when you subscribe, the next emitted value is compared with that
   * retained value.
   *
   * @param equals Returns whether two values are equal. The default is `Object.is`. An `async`
   * function is refused.
   *
   * @example
   * ```ts
   * const numbers = new SubEvent<number>();
   * numbers.distinct().subscribe(console.log);
   * numbers.emit(1).emit(1); // → 1
   * ```
   */
  distinct(equals?: (previous: T, current: T) => boolean): EventConsumer<T> {
    const checked = requireTest('equals', equals ?? Object.is) as Equals;
    return consumerOf(new DistinctView(sourceOf(this), checked));
  }

  /**
   * Returns a consumer that passes on this event's values until `stop` emits or is aborted. The
   * consumer's subscribers then complete. If `stop` fails, they fail with the same reason.
   *
   * An event replays by default if it gives its retained value to every new subscriber, as a
   * `StateEvent` does. If `stop` is an event that does not replay by default, each emit ends only
   * the current subscribers, and later subscribers wait for the next emit. If `stop` is a signal,
   * or an event that replays by default, the first abort or value ends the consumer permanently:
   * any later subscriber completes at once.
   *
   * @example
   * ```ts
   * const [moves, released] = [new SubEvent<number>(), new SubEvent<void>()];
   * moves.takeUntil(released).subscribe(console.log);
   * moves.emit(1); // → 1
   * released.emit();
   * moves.emit(2);
   * ```
   */
  takeUntil(stop: EventConsumer<unknown> | IAbortSignal): EventConsumer<T> {
    const source = sourceOf(this);
    const stopSource = sources.get(stop);
    if (stopSource) return consumerOf(new UntilEventView(source, stopSource));
    if (isSignal(stop)) return consumerOf(new UntilAbortView(source, stop));
    const expected = 'an event, a consumer or an AbortSignal';
    return rejectStranger('stop', expected, stop, adviceToWrap('stop', stop));
  }

  /**
   * Lets you pass this object to RxJS's `from`. The method is also available under the key
   * `Symbol.observable`, if that symbol is defined.
   * @group Protocols
   */
  ['@@observable'](): this {
    return this;
  }

  /** @internal */
  [observable](): this {
    return this;
  }

  /** @internal */
  [ask](question: keyof Answers): unknown {
    return answer(sourceOf(this), question);
  }

  /** @internal */
  [ownFeeder](display: Display): Feeder {
    return createOwnFeeder(sourceOf(this), display);
  }

  /** @internal */
  [inspect](): string {
    return describeReceiver(this);
  }

  /**
   * The name of the class. Having this tag also stops Vue from wrapping the object in a proxy.
   * @group Protocols
   */
  get [Symbol.toStringTag](): string {
    return 'EventConsumer';
  }
}

/**
 * A receive-only version of an event, to give to clients. A client can subscribe to and read the
 * event, but has no way to emit on it or to end it. A consumer is no sandbox against code that
 * patches JavaScript's built-in objects.
 *
 * @typeParam T The type of the values.
 * @typeParam E Not used. It exists so that types written for the `sub-events` package compile.
 *
 * @example
 * ```ts
 * const volume = new SubEvent<number>();
 * const client: EventConsumer<number> = volume.toConsumer();
 * client.subscribe(console.log);
 * volume.emit(7); // → 7
 * ```
 */
// eslint-disable-next-line @typescript-eslint/no-unused-vars
export class EventConsumer<T = unknown, E = unknown> extends Receiver<T> {
  /** @param event The event to receive from, or another consumer of that event. */
  constructor(event: Receiver<T>) {
    super();
    const { feed, view } = sourceOf(event, 'event');
    sources.set(this, { feed, view });
  }
}

/**
 * Creates a consumer of the class `Kind` directly from a source, such as a new view or operator.
 * The constructor is bypassed, because it needs an existing event or consumer as its argument.
 * @internal
 */
export function createConsumer<C extends object>(
  Kind: { prototype: C },
  { feed, view }: Source,
): C {
  const consumer = Object.create(Kind.prototype) as C;
  sources.set(consumer, { feed, view });
  return consumer;
}

function consumerOf<T>(view: BaseView): EventConsumer<T> {
  return createConsumer<EventConsumer<T>>(EventConsumer, { feed: view.feed, view });
}
