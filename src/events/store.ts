import { inputOf } from '../foreign/bridge.js';
import type { IReadable, IReadableState } from '../receive/readable.js';
import { Store } from '../ui/store.js';
import { requireFunction } from '../support/checks.js';

/**
 * A Svelte store. Its two functions are also the arguments that React's `useSyncExternalStore`
 * takes. Neither function uses `this`, so you can pass them around without binding them.
 */
export interface IStore<T> {
  /**
   * Calls `fn` at once with the current value, and again with each new value.
   * @param invalidate Passed by Svelte. When a new value arrives, the `invalidate` functions of all
   * subscribers are called before any subscriber receives the value.
   * @returns A function that unsubscribes.
   */
  subscribe: (fn: (value: T) => void, invalidate?: () => void) => () => void;
  /**
   * Returns the last value that the store sent to its subscribers. While the store has no
   * subscribers, it returns the source's `lastEvent`.
   */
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
/**
 * Wraps a source that may have no value as an {@link IStore}. The store's value is `undefined`
 * until the source has a value.
 */
export function toStore<T>(source: IReadable<T>): IStore<T | undefined>;
export function toStore<T>(source: IReadable<T>): IStore<T | undefined> {
  const store = new Store(inputOf(source, 'source'));
  return {
    subscribe: (fn, invalidate) =>
      store.subscribe(
        requireFunction('fn', fn as (value: unknown) => void),
        // `callbacks.map(store.subscribe)` passes an index as the second argument. To make such a
        // call work, a second argument that is not a function is ignored.
        typeof invalidate === 'function' ? invalidate : undefined,
      ),
    getSnapshot: () => store.snapshot as T | undefined,
  };
}
