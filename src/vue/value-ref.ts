// Builds the ref that `useValue` returns. A "reader" is a render, watcher or `computed` that reads the
// ref. The "flush" is the moment when Vue runs its queued watchers and renders.
//
// Readers depend on `snapshot`, which depends on `resolution`. An emit makes `snapshot` outdated. A
// change of the argument makes `resolution` outdated, and the ref then switches to the new source at
// its next read, write or flush.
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
  watch,
  type Ref,
} from 'vue';
import { isReadable } from '../foreign/readables.js';
import { runApart } from '../support/host.js';
import { resolve, type Argument, type Shown, type Writable } from './resolve.js';
import { preventCaching } from './server.js';
import { createSwitcher } from './switcher.js';
import { outcomeOf, untracked } from './tracking.js';
import { createViewTracker } from './view-tracker.js';

/**
 * Creates the ref. Call this function inside `untracked`. Otherwise the Vue effect that is running
 * would come to depend on the refs that this function reads.
 */
export function createValueRef(argument: Argument): Ref<unknown> {
  const isOnServer = hasInjectionContext() && inject(ssrContextKey, null);
  // In two cases the ref must not subscribe, because nothing might ever cancel the subscription. On
  // the server, Vue before 3.6 never ends a component's scope. In an async `setup`, the scope may
  // have ended before this call.
  const canSubscribe = !isOnServer && getCurrentScope()?.active !== false;

  /** The shown value of the source that was resolved last. The ref may not have switched to it yet. */
  let shown!: Shown;
  /** That source, if it is writable. It outlives the scope, so that a write in `onUnmounted` emits. */
  let state!: Writable | undefined;
  let hasScopeEnded: true | undefined;

  // These refs carry no data. Assigning a new object makes everything that read them outdated.
  const resolveTrigger = shallowRef();
  const valueTrigger = shallowRef();
  const outdateResolution = (): unknown => (resolveTrigger.value = {});
  const switchTo = createSwitcher(
    () => (valueTrigger.value = {}),
    typeof argument === 'function' ? createViewTracker(outdateResolution) : untracked,
  );

  // Both `computed`s get a detached scope. In the caller's scope, Vue 3.3 would stop them before
  // `freezeValue` could refresh them, and `snapshot` would keep its old cached value.
  const [resolution, snapshot] = effectScope(true).run(() => [
    computed(() => {
      void resolveTrigger.value;
      if (!hasScopeEnded) [shown, state] = resolve(argument);
      return {};
    }),
    // `snapshot` caches the source's value, so that Vue skips the readers if the value is the same.
    computed((): unknown => {
      // Switch here, and not only in `get`. If the new source has the same value as the old source,
      // `get` is not called, and the ref would miss what the new source emits before the flush.
      switchSource();
      // A hook that ran during the switch can have changed the argument again.
      void resolution.value;
      void valueTrigger.value;
      try {
        return untracked(shown.read);
      } catch {
        // A new object counts as a change, so the readers run. Their own read then throws the
        // error.
        return {};
      }
    }),
  ])!;

  function switchSource(): void {
    void resolution.value;
    if (canSubscribe) switchTo(shown);
  }

  /** Reads the ref, which carries out a pending switch, and drops the old source's value. */
  function refresh(): void {
    untracked(() => outcomeOf(() => ref.value));
  }

  /** Runs when the scope ends. Unsubscribes, and makes reads repeat the last value or error. */
  function freezeValue(): void {
    void resolution.value;
    shown = { read: outcomeOf(shown.read) };
    hasScopeEnded = true;
    argument = undefined;
    runApart(outdateResolution);
    refresh();
  }

  const ref = customRef((track) => ({
    get() {
      track();
      if (isOnServer) preventCaching();
      // Without a subscription nothing tells the ref of a change, so each read starts afresh.
      if (!canSubscribe) return resolve(argument)[0].read();
      void (isDirectState ? valueTrigger : snapshot).value;
      switchTo(shown);
      // During an emit, the source's value changes before `valueTrigger` does. Suppose that the
      // value goes from 1 to 2, and that a reader gets 2 while `snapshot` still has 1. If the value
      // then went back to 1, `snapshot` would not change, and the reader would keep showing 2. To
      // prevent that, make such a reader depend on `valueTrigger` too.
      const value = shown.read();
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
  // If resolving has thrown, `shown` is a stand-in whose `read` throws that error. Calling `read`
  // here makes `useValue` itself throw for a bad argument.
  if (!shown.subscribe) shown.read();
  /**
   * Whether the argument is itself a writable state, and not a ref or a getter. The ref then
   * bypasses `snapshot` and reports every change to its readers, as a `shallowRef` does.
   */
  const isDirectState = state && isReadable(argument);
  if (canSubscribe) {
    // Vue 3.6 stops a scope's watchers before it runs the scope's cleanups, and a `computed` that loses
    // its last watcher forgets its result, so the getter would run again. An inner scope that is older
    // than the watcher ends before it.
    effectScope().run(() => onScopeDispose(() => untracked(freezeValue)));
    // If nothing reads the ref earlier, this watcher carries out a switch at the flush. Waiting for
    // the flush means that two props that change together cause only one switch.
    watch(resolution, refresh);
    if (getCurrentScope()) onScopeDispose(() => untracked(freezeValue));
    refresh();
  }
  // Two private flags remain. `triggerRef` calls a watcher only for a ref with `__v_isShallow`, and
  // `customRef` has no option for that. Pinia serialises and writes to any ref without the key
  // `effect`, which only a `computed` has, and a `computed` would cache the value on the server.
  return Object.assign(ref, state ? { __v_isShallow: isDirectState } : { effect: true });
}
