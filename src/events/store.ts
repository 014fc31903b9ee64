import { inputOf } from '../foreign/bridge.js';
import type { IReadable, IReadableState } from '../receive/readable.js';
import { Store } from '../ui/store.js';
import { requireFunction } from '../support/checks.js';

/** A Svelte store, and the arguments of React's `useSyncExternalStore`. Both work unbound. */
export interface IStore<T> {
  /**
   * Calls `fn` at once with the snapshot, and then with each value.
   * @param invalidate For Svelte: called on every subscriber before any of them gets a new value.
   * @returns The function that unsubscribes.
   */
  subscribe: (fn: (value: T) => void, invalidate?: () => void) => () => void;
  /** The last value that the subscribers were given; with none, the source's `lastEvent`. */
  getSnapshot: () => T;
}

/**
 * Wraps a state as an {@link IStore}.
 *
 * @example
 * ```ts
 * const store = toStore(new StateEvent(7));
 * const unsubscribe = store.subscribe(console.log); // → 7
 * unsubscribe();
 * ```
 */
export function toStore<T>(source: IReadableState<T>): IStore<T>;
/** Wraps any other source as an {@link IStore}. It holds `undefined` until there is a value. */
export function toStore<T>(source: IReadable<T>): IStore<T | undefined>;
export function toStore<T>(source: IReadable<T>): IStore<T | undefined> {
  const store = new Store(inputOf(source, 'source'));
  return {
    subscribe: (fn, invalidate) =>
      store.subscribe(
        requireFunction('fn', fn as (value: unknown) => void),
        // Anything else is ignored, so that `callbacks.map(store.subscribe)` works.
        typeof invalidate === 'function' ? invalidate : undefined,
      ),
    getSnapshot: () => store.snapshot as T | undefined,
  };
}
