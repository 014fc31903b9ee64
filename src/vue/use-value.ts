import type { MaybeRefOrGetter, Ref } from 'vue';
import type { IReadable, IReadableState } from '../receive/readable.js';
import { untracked } from './tracking.js';
import { createValueRef } from './value-ref.js';

/** A `StateEvent` of either entry, or of another copy, or an object of your own with these members. */
export interface IWritableState<T> extends IReadableState<T> {
  /** What a write to the ref calls. */
  emit(data: T): unknown;
  /** Only a `StateEvent` has both methods. */
  toConsumer(): IReadableState<T>;
}

/**
 * A shallow ref of a `StateEvent`'s value. A write emits, so `v-model` works. It lets go of the
 * state when its component or effect scope ends.
 *
 * @param source The state, or a ref or a getter that says which one to follow.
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
/** A read-only ref of a state's value, which acts as a `computed` does. */
export function useValue<T>(source: MaybeRefOrGetter<IReadableState<T>>): Readonly<Ref<T>>;
/**
 * A read-only ref of the source's current value, or of `undefined` while there is none.
 * After a failure of the source, a read throws the reason, for `onErrorCaptured`.
 */
export function useValue<T>(source: MaybeRefOrGetter<IReadable<T>>): Readonly<Ref<T | undefined>>;
export function useValue(source: MaybeRefOrGetter<IReadable<unknown>>): Ref<unknown> {
  return untracked(() => createValueRef(source));
}
