// This folder contains the public classes of the main entry. They check their arguments, and leave
// the work to core/, receive/ and views/. Read this file first, for emitting. Then read
// receiver.ts, for subscribing and reading, and then state.ts and group.ts.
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
 * An event that keeps its newest values in memory, so that later subscribers can receive them. Keep
 * the event private, and give clients the result of {@link toConsumer}, which cannot emit.
 *
 * @typeParam T The type of the values. Use `void` for an event that carries no data.
 *
 * @example
 * ```ts
 * const ready = new SubEvent<void>();
 * ready.emit();
 * ready.subscribe(() => console.log('started'), { emitLast: true }); // → started
 * ```
 */
export class SubEvent<T = unknown> extends Receiver<T> {
  /**
   * Creates an event. By default, the event retains its last value, and replays that value only to
   * subscribers that ask for it with `emitLast` or `replay`.
   */
  constructor(options?: IEventOptions<T>);
  /** @internal */
  constructor(options?: IEventOptions<T> | Preset);
  constructor(options?: IEventOptions<T> | Preset) {
    super();
    sources.set(this, createFeed(this, options));
  }

  /**
   * Retains `data`, and delivers it to everyone who is subscribed at that moment. If you emit from
   * inside one of this event's subscribers, `data` is delivered after the earlier values have
   * reached all subscribers. If the event has ended, the call does nothing.
   *
   * @throws The errors that subscribers threw and that no `onError` handled. They are thrown only
   * after all subscribers have been called.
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
   * Emits `data` as `emit` does, and returns a promise that settles once all the promises that the
   * subscribers returned have settled. If a subscriber throws, or its promise rejects, the returned
   * promise rejects. Such errors are not passed to `onError`. The promise does not wait for a
   * `for await` loop or for the subscribers of an operator. If a subclass overrides `emit`, this method does not call the
   * override.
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
   * Ends the event successfully. Each subscriber first receives any values that were emitted
   * earlier. Its `complete` callback is then called, and its subscription is cancelled.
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
   * Ends the event with a failure. Each subscriber first receives any values that were emitted
   * earlier. Its `error` callback is then called with `reason`, and its subscription is cancelled.
   *
   * @throws `reason`, if a subscriber has no `error` callback and the event has no `onError`.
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
   * Forgets all retained values. Subscribers are not notified. Values that were emitted but not yet
   * delivered still reach their subscribers.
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
   * @returns The number of subscriptions that were cancelled.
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
   * Returns an object that can subscribe to and read this event, but cannot emit.
   * @typeParam E Not used. It exists so that types written for the `sub-events` package compile.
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
   * The name of the class. Having this tag also stops Vue from wrapping the object in a proxy.
   * @group Protocols
   */
  override get [Symbol.toStringTag](): string {
    return 'SubEvent';
  }
}
