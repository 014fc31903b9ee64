import { sourceOf } from '../core/registry.js';
import type { SubFunction } from '../receive/options.js';
import { subscribe } from '../receive/subscribe.js';
import type { Subscription } from '../receive/subscription.js';
import { requireFunction } from '../support/checks.js';
import { EventConsumer } from './receiver.js';

/**
 * An object through which you can await, subscribe to or read an event. Awaiting the accessor gives
 * the newest retained value. If no value is retained, it waits for the next emit.
 */
export interface AsyncAccessor<T> extends PromiseLike<T> {
  /** Subscribes to future values only, even if the event replays retained values by default. */
  onNew(cb: SubFunction<T>): Subscription;
  /** Returns the newest retained value, or `undefined` if no value is retained. */
  latest(): T | undefined;
  /** Returns the retained values in a new array, oldest first. */
  all(): T[];
}

/**
 * Wraps an event or a consumer as an {@link AsyncAccessor}. The accessor does not subscribe to the
 * event until you await the accessor or call `onNew`. An `async` function cannot return an accessor,
 * because the function's promise awaits the accessor, and gives its value instead.
 *
 * @example
 * ```ts
 * const unread = toAccessor(new SubEvent<number>().emit(3));
 * console.log(await unread, unread.all()); // → 3 [ 3 ]
 * ```
 */
export function toAccessor<T>(source: EventConsumer<T>): AsyncAccessor<T> {
  const from = sourceOf(source, 'source');
  const consumer = new EventConsumer(source);
  return {
    then: (onValue, onError) => consumer.toPromise({ emitLast: true }).then(onValue, onError),
    onNew: (cb) => subscribe(from, requireFunction('cb', cb), { replay: false }),
    latest: () => consumer.lastEvent,
    all: () => consumer.getHistory(),
  };
}
