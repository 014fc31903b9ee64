import {
  customRef,
  getCurrentScope,
  hasInjectionContext,
  inject,
  shallowRef,
  ssrContextKey,
  type MaybeRefOrGetter,
  type Ref,
} from 'vue';
import { isReadable } from '../foreign/readables.js';
import type { IReadable, IReadableState } from '../receive/readable.js';
import { createFollowingRef } from './follow.js';
import { refuseWrite, targetOf, type Given } from './target.js';
import { untracked } from './tracking.js';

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
export function useValue(source: Given): Ref<unknown> {
  return untracked(() => {
    // A bad source throws here, at the call.
    const isReadOnly = targetOf(source).write === refuseWrite;
    const isPlainState = !isReadOnly && isReadable(source);
    const isOnServer = hasInjectionContext() && inject(ssrContextKey, null) !== null;
    // The server never ends a component's scope, and an async `setup` may outlast its scope.
    const ref =
      isOnServer || getCurrentScope()?.active === false
        ? createUnsubscribedRef(source, isOnServer)
        : createFollowingRef(source, isPlainState);
    // Pinia takes a ref without an `effect` for state, which it serialises and writes to. `isShallow`
    // and `watch` look for the other flag. Vue has no public way to set either on a custom ref.
    return Object.assign(ref, { effect: isReadOnly, __v_isShallow: isPlainState });
  });
}

function createUnsubscribedRef(source: Given, isOnServer: boolean): Ref<unknown> {
  return customRef((track) => ({
    get() {
      track();
      // Nothing reports an emit here, and Vue 3.5 caches a `computed` until a ref has changed. So
      // each reader depends on a ref of its own that changes at once, and is never taken as current.
      if (isOnServer) shallowRef(0).value++;
      return untracked(targetOf(source).shown.read);
    },
    set: (value) => untracked(() => targetOf(source).write(value)),
  }));
}
