/// <reference lib="es2018" preserve="true" />
import type { Callback } from '../core/feed.js';
import { NONE } from '../core/outcome.js';
import { sourceOf, sources } from '../core/registry.js';
import { currentEndOf, type Source } from '../core/source.js';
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
import { asyncIterator, inspect, observable } from '../support/symbols.js';
import { ownFeeder, type Display, type Feeder } from '../ui/feeder.js';
import { createOwnFeeder } from '../ui/own-feeder.js';
import type { BaseView } from '../views/base-view.js';
import { DistinctView, type Equals } from '../views/distinct.js';
import { FilterView, MapView } from '../views/map-filter.js';
import { UntilAbortView, UntilEventView } from '../views/take-until.js';

/** The receive side, which events, groups and consumers share. It can be imported as a type only. */
export abstract class Receiver<T> {
  /**
   * Calls `cb` with each value, in the order of the emits, each once.
   * A replay (`emitLast`, `replay`) runs before this returns.
   *
   * @param cb A function, or an observer that also gets the end.
   * @param options The options; or, as in RxJS, the function that gets a failure.
   * @param onComplete As in RxJS, the function to call at completion.
   * @throws Only this subscriber's own unhandled error, and then no subscription is left.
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
   * Subscribes for one value: the subscription is cancelled, and then `cb` is called.
   * With a replay, that is the replay's first value, and the subscription comes back cancelled.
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
   * Promises the first value that a subscriber would get. It rejects with a failure's reason, the
   * signal's reason, `EmptyError` at completion, `TimeoutError`, or `CancelledError` at `cancelAll`.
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
   * Promises the first value, from `lastEvent` on, that passes a type guard.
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
  /** Promises the first truthy value, from `lastEvent` on. */
  waitFor<D = never>(
    test: BooleanConstructor,
    options?: IPromiseOptions<D>,
  ): Promise<Exclude<T, null | undefined | false | 0 | ''> | D>;
  /**
   * Tests `lastEvent`, if there is one, and then each later value, and promises the first that
   * passes. `emitLast: false` skips `lastEvent`. It rejects as {@link toPromise} does, and with
   * what `test` throws.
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

  /** What `emitLast` would deliver right now. In a subscriber it may be newer than the argument. */
  get lastEvent(): T | undefined {
    return readLastOrUndefined(sourceOf(this)) as T | undefined;
  }

  /** Whether anything is retained. It tells a retained `undefined` from none. */
  get hasLastEvent(): boolean {
    return readLast(sourceOf(this)) !== NONE;
  }

  /**
   * {@link lastEvent}, for when there has to be one.
   * @throws `EmptyError` if nothing is retained.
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
   * A copy of what is retained, oldest first.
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

  /** Whether the event has completed or failed. Earlier values may still be on their way. */
  get ended(): boolean {
    return currentEndOf(sourceOf(this)) !== undefined;
  }

  /** The number of live subscriptions to the event, through whichever consumer they were made. */
  get count(): number {
    return sourceOf(this).feed.count;
  }

  /** The event's `maxSubs` option; 0 means no limit. */
  get maxSubs(): number {
    return sourceOf(this).feed.settings.maxSubs ?? 0;
  }

  /**
   * Counts the live subscriptions by name, to help find a leak.
   * @param options `minUse` leaves out the names that are used fewer times.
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
   * Subscribes at once, and buffers what the reader has not taken. Completion and `cancelAll` end
   * the iteration after the buffered values, and a failure is thrown after them. An abort drops them
   * and throws the signal's reason.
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
   * {@link iterate} with its defaults, for `for await`.
   * @group Protocols
   */
  [Symbol.asyncIterator](): IEventIterator<T>;
  // The signature above is for the public types. This key also exists on engines without the symbol.
  [asyncIterator](): IEventIterator<T> {
    return iterate(sourceOf(this));
  }

  /**
   * A view of each value passed through `fn`. A view holds no subscription and no history of its
   * own. `fn` must be pure, since it may run more than once for a value; its throw fails the
   * subscription that it ran for.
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

  /** A view of the values that pass a type guard. */
  filter<S extends T>(test: (data: T) => data is S): EventConsumer<S>;
  /** A view of the truthy values. */
  filter(test: BooleanConstructor): EventConsumer<Exclude<T, null | undefined | false | 0 | ''>>;
  /**
   * A view of the values that pass `test`. It forgets a value as soon as its source does.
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
   * A view without the values that equal the last one that passed. A subscriber's first live value
   * is compared with the retained one before it.
   *
   * @param equals The default is `Object.is`.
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
   * A view whose subscribers complete when `stop` fires, and fail when it fails. A plain event ends
   * the current subscribers only. An aborted signal, or an event that replays by default and has
   * fired, stops the view for good.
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

  /** @internal */
  [ownFeeder](display: Display): Feeder {
    return createOwnFeeder(sourceOf(this), display);
  }

  /** @internal */
  [inspect](): string {
    return describeReceiver(this);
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
 * @typeParam E Unused; accepted so that types written for `sub-events` compile.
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
  /** @param event The event, or another consumer, to receive from. */
  constructor(event: Receiver<T>) {
    super();
    const { feed, view } = sourceOf(event, 'event');
    sources.set(this, { feed, view });
  }
}

/**
 * A consumer, of the class `Kind`, for a source that no public object has yet.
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
