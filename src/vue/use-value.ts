import {
  customRef,
  getCurrentScope,
  hasInjectionContext,
  inject,
  onScopeDispose,
  ssrContextKey,
  toRaw,
  toValue,
  watch,
  type MaybeRefOrGetter,
  type Ref,
} from 'vue';
import type { IReadable, IReadableState } from '../receive/readable.js';
import { shownValueOf, type ShownValue } from '../ui/shown-value.js';
import { runApart } from '../support/host.js';

/** A `StateEvent` of either entry, or of another copy. */
export interface IWritableState<T> extends IReadableState<T> {
  /** What a write to the ref calls. */
  emit(data: T): unknown;
  /** Only a `StateEvent` has both methods. */
  toConsumer(): IReadableState<T>;
}

type Given = MaybeRefOrGetter<IReadable<unknown>>;
type Shown = ShownValue;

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
/** A read-only shallow ref of a state's value. */
export function useValue<T>(source: MaybeRefOrGetter<IReadableState<T>>): Readonly<Ref<T>>;
/**
 * A read-only shallow ref of the source's current value, or of `undefined` while there is none.
 * After a failure of the source, a read throws the reason, for `onErrorCaptured`.
 */
export function useValue<T>(source: MaybeRefOrGetter<IReadable<T>>): Readonly<Ref<T | undefined>>;
export function useValue(source: Given): Ref<unknown> {
  // A bad source throws here, at the call.
  shownOf(source);
  return customRef((track, trigger) => {
    const read = canLetGo() ? follow(source, trigger) : () => shownOf(source).read();
    return {
      get() {
        track();
        return read();
      },
      set: (value) => emitOn(toValue(source), value),
    };
  });
}

function shownOf(source: Given): ShownValue {
  return shownValueOf(toRaw(toValue(source)));
}

/** The server never ends a component's scope, and an async `setup` may outlast it. */
function canLetGo(): boolean {
  const isOnServer = hasInjectionContext() && inject(ssrContextKey, null) !== null;
  return !isOnServer && getCurrentScope()?.active !== false;
}

/** Returns the function that reads. */
function follow(source: Given, onChange: () => void): () => unknown {
  let shown: Shown;
  let unsubscribe = (): void => {};
  // The new one joins first, so that whatever both are made from keeps running.
  function replace(next: Shown): void {
    const leaveOld = unsubscribe;
    shown = next;
    unsubscribe = next.subscribe(onChange);
    // What a source's hook throws must not keep Vue from ending the rest of a scope.
    runApart(leaveOld);
    onChange();
  }
  watch(() => shownOrFailed(source), replace, { flush: 'sync', immediate: true });
  if (getCurrentScope()) onScopeDispose(() => replace(frozen(shown)));
  return () => shown.read();
}

/** A getter may be wrong for a moment, as between two assignments. Only a reader is to be told. */
function shownOrFailed(source: Given): Shown {
  try {
    return shownOf(source);
  } catch (error) {
    return failedWith(error);
  }
}

function frozen(shown: Shown): Shown {
  try {
    const value = shown.read();
    return unchanging(() => value);
  } catch (error) {
    return failedWith(error);
  }
}

function failedWith(error: unknown): Shown {
  return unchanging(() => {
    throw error;
  });
}

function unchanging(read: () => unknown): Shown {
  return { read, subscribe: () => () => {} };
}

function emitOn(source: IReadable<unknown>, value: unknown): void {
  if (Object.prototype.toString.call(source) !== '[object StateEvent]') {
    throw new TypeError('This ref is read-only: only the ref of a StateEvent can be written to.');
  }
  (source as IWritableState<unknown>).emit(value);
}
