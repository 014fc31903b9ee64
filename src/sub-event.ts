import { emitAsync } from './core/emit-async.js';
import { COMPLETED, failure } from './core/end.js';
import { forget } from './core/history.js';
import { cancelAll } from './core/membership.js';
import { sources, timelineOf } from './core/registry.js';
import { emit, emitWith, finish } from './core/sequence.js';
import type { IEmitOptions, IEventOptions } from './options.js';
import { createTimeline, readEmitOptions } from './read-options.js';
import { EventConsumer, Receiver } from './receiver.js';
import { dispose } from './symbols.js';

/**
 * An event that remembers what it emitted. Keep it to yourself, and hand out {@link toConsumer}.
 *
 * @typeParam T The payload; `void` for none.
 */
export class SubEvent<T = unknown> extends Receiver<T> {
  /** By default the last event is retained, and replayed to the subscribers that ask for it. */
  constructor(options?: IEventOptions<T>) {
    super();
    sources.set(this, createTimeline(this, options));
  }

  /**
   * Retains `data` and delivers it to those subscribed at that moment. During a delivery it waits
   * behind the earlier events. After the end it is ignored.
   *
   * @throws What subscribers threw and nothing handled, once all of them have been served.
   */
  emit(data: T, options?: IEmitOptions): this {
    const timeline = timelineOf(this);
    if (options === undefined) emit(timeline, data);
    else emitWith(timeline, data, readEmitOptions(options));
    return this;
  }

  /**
   * A sync emit whose promise settles once all promises that subscribers returned have settled.
   * Their throws and rejections reject it, and go nowhere else.
   */
  emitAsync(data: T): Promise<void> {
    return emitAsync(timelineOf(this), data);
  }

  /** Ends the event. Subscribers get all earlier events, then `complete`, and are cancelled. */
  complete(): void {
    finish(timelineOf(this), COMPLETED);
  }

  /**
   * Ends the event with a failure. Subscribers get all earlier events, then `error`, and are
   * cancelled.
   *
   * @throws `reason`, if a subscriber has no `error` handler and the event has no `onError`.
   */
  error(reason: unknown): void {
    finish(timelineOf(this), failure(reason));
  }

  /** Forgets all retained events. Those on their way to subscribers still arrive. */
  clearHistory(): void {
    forget(timelineOf(this));
  }

  /**
   * Cancels all subscriptions. The event stays usable.
   * @returns How many there were.
   */
  cancelAll(): number {
    return cancelAll(timelineOf(this));
  }

  /**
   * A receive-only face of this event.
   * @typeParam E Unused; accepted so that types written for `sub-events` compile.
   */
  toConsumer<E = unknown>(): EventConsumer<T, E> {
    return new EventConsumer(timelineOf(this) && this);
  }

  /** Completes the event at the end of a `using` block. */
  [dispose](): void {
    finish(timelineOf(this), COMPLETED);
  }

  /** Names the class, and keeps Vue from wrapping the object in a proxy. */
  override get [Symbol.toStringTag](): string {
    return 'SubEvent';
  }
}
