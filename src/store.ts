import { requireFunction } from './checks.js';
import { sourceOf } from './core/registry.js';
import { EventConsumer } from './receiver.js';
import { SubEvent } from './sub-event.js';
import type { Subscription } from './subscription.js';

/** A Svelte store, and the arguments of React's `useSyncExternalStore`. Both work unbound. */
export interface IStore<T> {
  /**
   * Calls `fn` at once with the snapshot, and then with each event.
   * @returns The function that unsubscribes.
   */
  subscribe: (fn: (value: T) => void) => () => void;
  /** The last value that the subscribers were given; with none, the source's `lastEvent`. */
  getSnapshot: () => T;
}

/** Wraps an event or a consumer as an {@link IStore}. It holds `undefined` until there is an event. */
export function toStore<T>(source: EventConsumer<T>): IStore<T | undefined> {
  sourceOf(source, 'source');
  const consumer = new EventConsumer(source);
  // All subscribers share one subscription, so that they get the same value from a view's `map`.
  let mirror: SubEvent<T | undefined> | undefined;
  let upstream: Subscription | undefined;

  function connect(): SubEvent<T | undefined> {
    let link: Subscription | undefined;
    const event = new SubEvent<T | undefined>({
      onCancel: () => event.count === 0 && link?.cancel(),
    }).emit(consumer.lastEvent);
    let completed = false;
    if (!consumer.ended) {
      upstream = link = consumer.subscribe(
        { next: (value) => event.emit(value), complete: () => (completed = true) },
        // After the end the subscribers stay, and so does their snapshot.
        { emitLast: true, onCancel: () => completed || consumer.ended || event.cancelAll() },
      );
    }
    return event;
  }

  return {
    subscribe(fn) {
      requireFunction('fn', fn);
      const late = consumer.ended && !upstream?.live;
      if (!mirror?.count || !(late || upstream?.live)) mirror = connect();
      const subscription = mirror.subscribe(fn, { emitLast: true });
      try {
        // Lets a failure reach the newcomer, after its value.
        if (late) consumer.subscribe({}, { replay: false });
      } catch (error) {
        subscription.cancel();
        throw error;
      }
      return () => subscription.unsubscribe();
    },
    getSnapshot: () => (mirror?.count ? mirror : consumer).lastEvent,
  };
}
