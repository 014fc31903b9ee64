import { sourceOf } from '../core/registry.js';
import type { SubFunction } from '../receive/options.js';
import { subscribe } from '../receive/subscribe.js';
import type { Subscription } from '../receive/subscription.js';
import { requireFunction } from '../support/checks.js';
import { EventConsumer } from './receiver.js';

/** One object to await, listen to or read. `await` gives the retained value, else the next. */
export interface AsyncAccessor<T> extends PromiseLike<T> {
  /** Subscribes to later values only, whatever the source replays by default. */
  onNew(cb: SubFunction<T>): Subscription;
  /** The retained value, or `undefined` if there is none. */
  latest(): T | undefined;
  /** A copy of what is retained, oldest first. */
  all(): T[];
}

/**
 * Wraps an event or a consumer as an {@link AsyncAccessor}. It subscribes only when it is used.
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
