import { cancelAll } from '../core/cancel.js';
import { emitAsync } from '../core/emit-async.js';
import { emit, emitWith } from '../core/emit.js';
import { endFeed } from '../core/end.js';
import { COMPLETED, failure } from '../core/outcome.js';
import { feedOf, requireSender, sources } from '../core/registry.js';
import { dispose } from '../support/symbols.js';
import type { IEmitOptions, IEventOptions } from './options.js';
import { createFeed, readEmitOptions, type Preset } from './read-options.js';
import { EventConsumer, Receiver } from './receiver.js';

/**
 * An event that remembers what it emitted. Keep it to yourself, and hand out {@link toConsumer}.
 *
 * @typeParam T The values that it carries; `void` for none.
 *
 * @example
 * ```ts
 * const ready = new SubEvent<void>();
 * ready.emit();
 * ready.subscribe(() => console.log('started'), { emitLast: true }); // → started
 * ```
 */
export class SubEvent<T = unknown> extends Receiver<T> {
  /** By default the last value is retained, and replayed to the subscribers that ask for it. */
  constructor(options?: IEventOptions<T>);
  /** @internal */
  constructor(options?: IEventOptions<T> | Preset);
  constructor(options?: IEventOptions<T> | Preset) {
    super();
    sources.set(this, createFeed(this, options));
  }

  /**
   * Retains `data` and delivers it to those subscribed at that moment. During a delivery it waits
   * behind the earlier values. After the end it is ignored.
   *
   * @throws What subscribers threw and nothing handled, once all of them have been served.
   *
   * @example
   * ```ts
   * const volume = new SubEvent<number>();
   * volume.subscribe(console.log);
   * volume.emit(7); // → 7
   * ```
   */
  emit(data: T, options?: IEmitOptions): this {
    const feed = feedOf(this);
    if (options === undefined) emit(feed, data);
    else emitWith(feed, data, readEmitOptions(options));
    return this;
  }

  /**
   * A sync emit whose promise settles once all promises that subscribers returned have settled.
   * Their throws and rejections reject it, and go nowhere else.
   *
   * @example
   * ```ts
   * const closing = new SubEvent<void>();
   * closing.subscribe(async () => console.log(await Promise.resolve('saved')));
   * await closing.emitAsync(); // → saved
   * ```
   */
  emitAsync(data: T): Promise<void> {
    return emitAsync(feedOf(this), data);
  }

  /**
   * Ends the event. Subscribers get all earlier values, then `complete`, and are cancelled.
   *
   * @example
   * ```ts
   * const lines = new SubEvent<string>();
   * lines.subscribe({ complete: () => console.log('done') });
   * lines.complete(); // → done
   * ```
   */
  complete(): void {
    endFeed(feedOf(this), COMPLETED);
  }

  /**
   * Ends the event with a failure. Subscribers get all earlier values, then `error`, and are
   * cancelled.
   *
   * @throws `reason`, if a subscriber has no `error` handler and the event has no `onError`.
   *
   * @example
   * ```ts
   * const lines = new SubEvent<string>();
   * lines.subscribe({ error: console.log });
   * lines.error('lost'); // → lost
   * ```
   */
  error(reason: unknown): void {
    endFeed(feedOf(this), failure(reason));
  }

  /**
   * Forgets all retained values. Those on their way to subscribers still arrive.
   *
   * @example
   * ```ts
   * const token = new SubEvent<string>().emit('abc');
   * token.clearHistory();
   * console.log(token.hasLastEvent); // → false
   * ```
   */
  clearHistory(): void {
    feedOf(this).history.keepNewest(0);
  }

  /**
   * Cancels all subscriptions. The event stays usable.
   * @returns How many there were.
   *
   * @example
   * ```ts
   * const lines = new SubEvent<string>();
   * lines.subscribe(console.log);
   * console.log(lines.cancelAll()); // → 1
   * ```
   */
  cancelAll(): number {
    return cancelAll([feedOf(this)]);
  }

  /**
   * A receive-only face of this event.
   * @typeParam E Unused; accepted so that types written for `sub-events` compile.
   *
   * @example
   * ```ts
   * const client = new SubEvent<number>().emit(7).toConsumer();
   * console.log(client.lastEvent, 'emit' in client); // → 7 false
   * ```
   */
  toConsumer<E = unknown>(): EventConsumer<T, E> {
    requireSender(this);
    return new EventConsumer(this);
  }

  /**
   * Completes the event at the end of a `using` block.
   * @group Protocols
   */
  [dispose](): void {
    endFeed(feedOf(this), COMPLETED);
  }

  /**
   * Names the class, and keeps Vue from wrapping the object in a proxy.
   * @group Protocols
   */
  override get [Symbol.toStringTag](): string {
    return 'SubEvent';
  }
}
