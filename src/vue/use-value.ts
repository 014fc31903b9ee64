import type { MaybeRefOrGetter, Ref } from 'vue';
import type { IReadable, IReadableState } from '../receive/readable.js';
import { untracked } from './tracking.js';
import { createValueRef } from './value-ref.js';

/**
 * A state for which `useValue` returns a writable ref. It can be a `StateEvent` from any entry
 * point or copy of this package, or an object of your own with these members.
 */
export interface IWritableState<T> extends IReadableState<T> {
  /** Called with the new value when you assign to the ref. */
  emit(data: T): unknown;
  /** Marks the object as writable: `useValue` requires both this method and `emit`. */
  toConsumer(): IReadableState<T>;
}

/**
 * Returns a shallow, writable ref of a `StateEvent`'s value. Assigning to the ref emits the value,
 * so `v-model` works. The ref unsubscribes when its component or effect scope ends.
 *
 * @param source The state, or a ref or a getter that gives the state to follow.
 *
 * @example
 * ```ts
 * import { useValue } from 'retained-events/vue';
 * const volume = new StateEvent(7);
 * const shown = useValue(volume);
 * shown.value++;
 * console.log(volume.value); // → 8
 * ```
 */
export function useValue<T>(source: MaybeRefOrGetter<IWritableState<T>>): Ref<T>;
/** Returns a read-only ref of a state's value. The ref behaves like a `computed`. */
export function useValue<T>(source: MaybeRefOrGetter<IReadableState<T>>): Readonly<Ref<T>>;
/**
 * Returns a read-only ref of the source's current value, which is `undefined` while the source has
 * no value, or is itself `null` or `undefined`. If the source fails, reading the ref throws the
 * reason, which a parent component can catch with `onErrorCaptured`.
 *
 * Before Vue 3.5, watch a source that can fail with `watch(() => ref.value, …)`, because
 * `watch(ref, …)` causes an unhandled rejection. On a server with those versions, a `computed` follows
 * an emit only if `setup` creates it before any `await`, and on 3.3.4 and older it never does.
 */
export function useValue<T>(
  source: MaybeRefOrGetter<IReadable<T> | null | undefined>,
): Readonly<Ref<T | undefined>>;
export function useValue(
  source: MaybeRefOrGetter<IReadable<unknown> | null | undefined>,
): Ref<unknown> {
  return untracked(() => createValueRef(source));
}
