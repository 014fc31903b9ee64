/// <reference lib="es2018" preserve="true" />
import { registerReceiver, sourceOf } from './core/registry.js';
import { endOf, newestOf } from './core/source.js';
import type { Source } from './core/timeline.js';
import { EmptyError } from './errors.js';
import type { IObserver, IPromiseOptions, ISubOptions, ISubStat, SubFunction } from './options.js';
import { checkSource, listen } from './receive/listen.js';
import { promiseEvent } from './receive/promise.js';
import { countByName } from './receive/stat.js';
import { observerOf, subscribe } from './receive/subscribe.js';
import type { Subscription } from './subscription.js';
import { addObservableSymbol } from './symbols.js';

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
      ? subscribe(source, observerOf(cb, options, onComplete), undefined, false)
      : subscribe(source, cb, options, false);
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
    const source = sourceOf(this);
    return promiseEvent<T, D>('first', (listener) => listen(source, listener), options);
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
    return newestOf(sourceOf(this), Infinity) as T[];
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

  /** Lets RxJS's `from` take this object. Also under `Symbol.observable`, where that exists. */
  '@@observable'(): this {
    return this;
  }

  /** Names the class, and keeps Vue from wrapping the object in a proxy. */
  get [Symbol.toStringTag](): string {
    return 'EventConsumer';
  }
}

addObservableSymbol(Receiver.prototype);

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
    registerReceiver(this, checkSource('event', event));
  }
}

/** @internal */
export function consumerOf<T>(source: Source): EventConsumer<T> {
  const consumer = Object.create(EventConsumer.prototype) as EventConsumer<T>;
  registerReceiver(consumer, source);
  return consumer;
}
