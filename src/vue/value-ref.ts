// The ref that `useValue` returns. It follows whichever source it is given, until its scope ends.
import {
  computed,
  customRef,
  effectScope,
  getCurrentScope,
  hasInjectionContext,
  inject,
  onScopeDispose,
  shallowRef,
  ssrContextKey,
  toRaw,
  toValue,
  watch,
  type MaybeRefOrGetter,
  type ReactiveEffect,
  type Ref,
} from 'vue';
import { isReadable } from '../foreign/readables.js';
import { runApart } from '../support/host.js';
import { shownValueOf, type ShownValue } from '../ui/shown-value.js';
import { outcomeOf, runInEffect, untracked } from './tracking.js';

interface Writable {
  emit(value: unknown): unknown;
}

/** After a getter has thrown or the scope has ended, there is nothing to subscribe to. */
type Resolved = Pick<ShownValue, 'read'> & Partial<ShownValue>;

/** The caller must run this function untracked. */
export function createValueRef(argument: MaybeRefOrGetter<object> | undefined): Ref<unknown> {
  const isOnServer = hasInjectionContext() && inject(ssrContextKey, null);
  // The server never ends a component's scope, and an async `setup` may outlast its scope.
  const canSubscribe = !isOnServer && getCurrentScope()?.active !== false;
  const isGetter = typeof argument === 'function';

  /** The value of the source that was resolved last. The next read or flush subscribes to it. */
  let resolved!: Resolved;
  /** That same source, if it can be written to. It outlasts the scope, for a write in `onUnmounted`. */
  let state!: Writable | undefined;
  let hasScopeEnded: true | undefined;
  let subscribed: Resolved | undefined;
  let unsubscribe = (): void => {};
  /** Tracks the refs that a view's function read for the source's latest value. */
  let viewEffect: ReactiveEffect | undefined;

  // These two refs carry no data. Each is given a new object to tell its readers to run again.
  const resolveTrigger = shallowRef();
  const valueTrigger = shallowRef();

  // Vue 3.3 would stop a `computed` with the caller's scope, before it could drop its cached value.
  const [resolution, snapshot] = effectScope(true).run(() => [
    computed(() => {
      void resolveTrigger.value;
      if (!hasScopeEnded) resolveSource();
      return {};
    }),
    // Readers depend on this `computed`, so that Vue spares them if the value is the same after all.
    computed((): unknown => {
      // A reader that is spared does not read, so the switch cannot be left to it. Until the flush,
      // it would miss what the new source emits.
      untracked(switchSource);
      void resolution.value;
      void valueTrigger.value;
      try {
        return untracked(resolved.read);
      } catch {
        // A new object counts as a change. A reader gets the reason from its own read.
        return {};
      }
    }),
  ])!;

  function resolveSource(): void {
    state = undefined;
    try {
      const source = toRaw(toValue(argument!));
      resolved = shownValueOf(source);
      if ('value' in source && 'emit' in source && 'toConsumer' in source) {
        state = source as Writable;
      }
      // This read runs the functions of the views that a getter has made, so that the getter also
      // depends on the refs that those functions read.
      if (isGetter) outcomeOf(resolved.read);
    } catch (error) {
      // A getter may be wrong for a moment, as between two assignments. Only a reader is told.
      resolved = {
        read() {
          throw error;
        },
      };
    }
  }

  /** A view's function may read other refs for a later value, as `find` does once a list has items. */
  function trackView(applyView: () => void): void {
    viewEffect?.stop();
    viewEffect = runInEffect(applyView);
    // Vue 3.3 has no `dirty`. Later versions also call a scheduler if a `computed` only may have changed.
    viewEffect.scheduler = () => viewEffect?.dirty === false || (resolveTrigger.value = {});
  }

  function switchSource(): void {
    void resolution.value;
    if (resolved === subscribed || !canSubscribe) return;
    const unsubscribeOld = unsubscribe;
    subscribed = resolved;
    viewEffect?.stop();
    viewEffect = undefined;
    // The new source is joined first, so that whatever both are made from keeps running.
    const unsubscribeNew =
      resolved.subscribe?.(() => (valueTrigger.value = {}), isGetter ? trackView : untracked) ??
      (() => {});
    // A hook or a task may have caused another switch meanwhile, and that later switch wins.
    if (unsubscribe === unsubscribeOld) unsubscribe = unsubscribeNew;
    else runApart(unsubscribeNew);
    // What a source's hook throws must not keep Vue from ending the rest of a scope.
    runApart(unsubscribeOld);
  }

  /** The read switches sources, and makes Vue drop the old source's value, which it has cached. */
  function readAndDiscard(): void {
    outcomeOf(() => ref.value);
  }

  function freezeValue(): void {
    void resolution.value;
    resolved = { read: outcomeOf(resolved.read) };
    hasScopeEnded = true;
    argument = undefined;
    runApart(() => (resolveTrigger.value = {}));
    readAndDiscard();
  }

  const ref = customRef((track) => ({
    get() {
      track();
      // Nothing reports an emit on the server, and Vue 3.5 caches a `computed` until a ref changes.
      // So each reader depends on a ref of its own that changes at once, and is never cached.
      if (isOnServer) shallowRef(0).value++;
      void (isDirectState ? valueTrigger : snapshot).value;
      if (resolved !== subscribed) untracked(switchSource);
      // In the middle of an emit, a reader can be ahead of the snapshot. It must then hear of the
      // next change, even if that change brings the snapshot's value back.
      const value = resolved.read();
      if (!isDirectState && !Object.is(value, snapshot.value)) void valueTrigger.value;
      return value;
    },
    set: (value) =>
      untracked(() => {
        switchSource();
        if (!state) throw new TypeError('This ref is read-only: its source is not a StateEvent.');
        state.emit(value);
      }),
  }));

  void resolution.value;
  // A bad source throws here, at the call.
  if (!resolved.subscribe) resolved.read();
  /** The ref of a state that was given directly reports every change, as a `shallowRef` does. */
  const isDirectState = !!state && isReadable(argument);
  if (canSubscribe) {
    // A switch waits for the flush, so that two props that change together cause one switch.
    watch(resolution, () => untracked(readAndDiscard));
    if (getCurrentScope()) onScopeDispose(() => untracked(freezeValue));
    readAndDiscard();
  }
  // Pinia takes a ref without an `effect` for state, which it serialises and writes to. `isShallow`
  // and `watch` look for the other flag. Vue has no public way to set either on a custom ref.
  return Object.assign(ref, { effect: !state, __v_isShallow: isDirectState });
}
