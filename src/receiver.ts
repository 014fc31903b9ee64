/// <reference lib="es2018" preserve="true" />
import { requireFunction } from './checks.js';
import type { IAbortSignal } from './core/abort.js';
import { NONE } from './core/history.js';
import type { Lens, Step } from './core/lens.js';
import { sourceOf, sources } from './core/registry.js';
import { endOf, newestOf } from './core/source.js';
import type { Source } from './core/timeline.js';
import { EmptyError } from './errors.js';
import type {
  IIterateOptions,
  IObserver,
  IPromiseOptions,
  ISubOptions,
  ISubStat,
  SubFunction,
} from './options.js';
import { iterate } from './receive/iterator.js';
import { promiseEvent } from './receive/promise.js';
import { countByName } from './receive/stat.js';
import { observerOf, subscribe } from './receive/subscribe.js';
import { takeUntilLens } from './receive/take-until.js';
import { distinctLens, stepLens, type Equals } from './receive/views.js';
import type { Subscription } from './subscription.js';
import { observable } from './symbols.js';

/** The receive side, which `SubEvent` and `EventConsumer` share. */
export abstract class Receiver<T> {
  /**
   * Calls `cb` with each event, in the order of the emits, each once.
   * A replay (`emitLast`, `replay`) runs before this returns.
   *
   * @param cb A function, or an observer that also gets the end.
   * @param options The options; or, as in RxJS, the function that gets a failure.
   * @param onComplete As in RxJS, the function to call at completion.
   * @throws Only this subscriber's own unhandled error, and then no subscription is left.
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
   * Subscribes for one event: the subscription is cancelled, and then `cb` is called.
   * With a replay, that is the replay's first event, and the subscription comes back cancelled.
   */
  once(cb: SubFunction<T> | IObserver<T>, options?: ISubOptions): Subscription {
    return subscribe(sourceOf(this), cb, options, true);
  }

  /**
   * Promises the first event that a subscriber would get. It rejects with a failure's reason, the
   * signal's reason, `EmptyError` at completion, `TimeoutError`, or `CancelledError` at `cancelAll`.
   */
  toPromise<D = never>(options?: IPromiseOptions<D>): Promise<T | D> {
    return promiseEvent(sourceOf(this), options, true);
  }

  /** What `emitLast` would deliver right now. In a subscriber it may be newer than the argument. */
  get lastEvent(): T | undefined {
    return newestOf(sourceOf(this), 1)[0] as T | undefined;
  }

  /** Whether anything is retained. It tells a retained `undefined` from none. */
  get hasLastEvent(): boolean {
    return newestOf(sourceOf(this), 1).length > 0;
  }

  /**
   * {@link lastEvent}, for when there has to be one.
   * @throws `EmptyError` if nothing is retained.
   */
  getValue(): T {
    const last = newestOf(sourceOf(this), 1);
    if (last.length === 0) throw new EmptyError('No event is retained.');
    return last[0] as T;
  }

  /** A copy of what is retained, oldest first. */
  getHistory(): T[] {
    return newestOf(sourceOf(this), Infinity).reverse() as T[];
  }

  /** Whether the event has completed or failed. Earlier events may still be on their way. */
  get ended(): boolean {
    return endOf(sourceOf(this)) !== undefined;
  }

  /** The number of live subscriptions to the event, through whichever consumer they were made. */
  get count(): number {
    return sourceOf(this).timeline.count;
  }

  /** The event's `maxSubs` option; 0 means no limit. */
  get maxSubs(): number {
    return sourceOf(this).timeline.settings.maxSubs;
  }

  /**
   * Counts the live subscriptions by name, to help find a leak.
   * @param options `minUse` leaves out the names that are used fewer times.
   */
  getStat(options?: { minUse?: number }): ISubStat {
    return countByName(sourceOf(this).timeline, options);
  }

  /**
   * Subscribes at once, and buffers what the reader has not taken. Completion and `cancelAll` end
   * the iteration after the backlog, and a failure is thrown after it. An abort drops the backlog
   * and throws the signal's reason.
   */
  iterate(options?: IIterateOptions): AsyncIterableIterator<T> {
    return iterate(sourceOf(this), options);
  }

  /** {@link iterate} with its defaults, for `for await`. */
  [Symbol.asyncIterator](): AsyncIterableIterator<T> {
    return iterate(sourceOf(this));
  }

  /**
   * A view of each event passed through `fn`. A view holds no subscription and no history of its
   * own. `fn` must be pure, since it may run more than once for an event; its throw fails the
   * subscription that it ran for.
   */
  map<R>(fn: (data: T) => R): EventConsumer<R> {
    requireFunction('fn', fn);
    return viewOf(this, stepLens, () => fn as Step);
  }

  /** A view of the events that pass a type guard. */
  filter<S extends T>(test: (data: T) => data is S): EventConsumer<S>;
  /** A view of the events that pass `test`. It forgets a value as soon as its source does. */
  filter(test: (data: T) => unknown): EventConsumer<T>;
  filter(test: (data: T) => unknown): EventConsumer<T> {
    requireFunction('test', test);
    return viewOf(this, stepLens, () => (event: unknown) => (test(event as T) ? event : NONE));
  }

  /**
   * A view without the events that equal the last one that passed. A subscriber's first live event
   * is compared with the retained one before it.
   *
   * @param equals The default is `Object.is`.
   */
  distinct(equals?: (previous: T, current: T) => boolean): EventConsumer<T> {
    return viewOf(this, distinctLens, requireFunction('equals', equals ?? Object.is) as Equals);
  }

  /**
   * A view whose subscribers complete when `stop` fires, and fail when it fails. A plain event ends
   * the current subscribers only. An aborted signal, or an event that replays by default and has
   * fired, stops the view for good.
   */
  takeUntil(stop: EventConsumer<unknown> | IAbortSignal): EventConsumer<T> {
    return viewOf(this, takeUntilLens, stop);
  }

  /** Lets RxJS's `from` take this object. Also under `Symbol.observable`, where that exists. */
  ['@@observable'](): this {
    return this;
  }

  /** @internal */
  [observable](): this {
    return this;
  }

  /** Names the class, and keeps Vue from wrapping the object in a proxy. */
  get [Symbol.toStringTag](): string {
    return 'EventConsumer';
  }
}

/**
 * The receive side of an event, to hand to clients. Nothing on it leads to the send side.
 *
 * @typeParam T The payload.
 * @typeParam E Unused; accepted so that types written for `sub-events` compile.
 */
// eslint-disable-next-line @typescript-eslint/no-unused-vars
export class EventConsumer<T = unknown, E = unknown> extends Receiver<T> {
  /** @param event The event, or another consumer, to receive from. */
  constructor(event: Receiver<T>) {
    super();
    const { timeline, lens } = sourceOf(event, 'event');
    sources.set(this, { timeline, lens });
  }
}

function viewOf<T, A>(
  receiver: object,
  createLens: (source: Source, argument: A) => Lens,
  argument: A,
): EventConsumer<T> {
  const view = new EventConsumer<T>(receiver as Receiver<T>);
  sourceOf(view).lens = createLens(sourceOf(receiver), argument);
  return view;
}
