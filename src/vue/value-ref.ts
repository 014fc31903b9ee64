// Builds the ref that `useValue` returns. The argument of `useValue` is a source, or a ref or a
// getter that gives a source, so the source can change. To "resolve" is to work out which source
// the argument gives now. A "reader" is a render, watcher or `computed` that reads our ref. The
// "flush" is the moment when Vue runs its queued watchers and renders.
//
// The moving parts:
// - `resolved` is the `ShownValue` object (ui/shown-value.ts) of the source that was resolved last.
//   `subscribed` is the `ShownValue` that the ref is subscribed to. The two differ while a switch
//   of source is pending.
// - `resolution` is a `computed` that resolves the argument and sets `resolved`. Vue runs it again
//   after a change of any ref that was read while resolving.
// - `snapshot` is a `computed` that caches the source's value. Readers depend on `snapshot`, so
//   that Vue does not run them again when the value turns out to be the same.
// - `resolveTrigger` and `valueTrigger` are refs without data. Assigning a new object to the first
//   makes `resolution` outdated, and assigning to the second makes `snapshot` outdated.
//
// The flows:
// - A read makes the reader depend on `snapshot`, carries out a pending switch, and returns
//   `resolved.read()`. If the argument is itself a writable state, such as a `StateEvent`, the
//   source cannot change, and the reader depends on `valueTrigger` in place of `snapshot`.
// - A switch begins when `resolution` becomes outdated. At the next read, write or flush,
//   `switchSource` subscribes to the new source, and then unsubscribes from the old source.
// - When an emit changes the source's value, the ref is told, and assigns to `valueTrigger`. Vue
//   then computes `snapshot` again, and runs the readers if the result differs.
// - At the end of the effect scope, `freezeValue` replaces `resolved` with an object that only
//   repeats the last value or error. The switch to that object unsubscribes from the source.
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

/**
 * A shown value, or a stand-in that has only `read`. A stand-in is used when there is nothing to
 * subscribe to, because resolving has thrown or the scope has ended.
 */
type Resolved = Pick<ShownValue, 'read'> & Partial<ShownValue>;

/**
 * Creates the ref. Call this function inside `untracked`. Otherwise the Vue effect that is running
 * would come to depend on the refs that this function reads.
 */
export function createValueRef(argument: MaybeRefOrGetter<object> | undefined): Ref<unknown> {
  const isOnServer = hasInjectionContext() && inject(ssrContextKey, null);
  // In two cases the ref must not subscribe, because nothing would ever cancel the subscription. On
  // the server, Vue never ends a component's scope. In an async `setup`, the scope may have ended
  // before this call.
  const canSubscribe = !isOnServer && getCurrentScope()?.active !== false;
  const isGetter = typeof argument === 'function';

  /**
   * The shown value of the source that was resolved last. The ref may not be subscribed to it yet.
   */
  let resolved!: Resolved;
  /**
   * The source that was resolved last, if that source is writable. The variable stays set after the
   * scope has ended, so that a write in `onUnmounted` still emits.
   */
  let state!: Writable | undefined;
  let hasScopeEnded: true | undefined;
  let subscribed: Resolved | undefined;
  let unsubscribe = (): void => {};
  /**
   * A getter can return a view, such as `users.map((all) => all[index.value])`. This effect tracks
   * the refs that the view's function read when the last emitted value passed through it.
   */
  let viewEffect: ReactiveEffect | undefined;

  // These refs carry no data. Assigning a new object makes everything that read them outdated.
  const resolveTrigger = shallowRef();
  const valueTrigger = shallowRef();

  // Both `computed`s get a detached scope. In the caller's scope, Vue 3.3 would stop them before
  // `freezeValue` could refresh them, and `snapshot` would keep its old cached value.
  const [resolution, snapshot] = effectScope(true).run(() => [
    computed(() => {
      void resolveTrigger.value;
      if (!hasScopeEnded) resolveSource();
      return {};
    }),
    // This is `snapshot`. When its result is unchanged, Vue does not run the readers again.
    computed((): unknown => {
      // Switch here, and not only in the ref's `get`. If the new source has the same value as the
      // old source, Vue skips the readers, and so `get` is not called. The ref would then stay
      // subscribed to the old source until the flush, and would miss what the new source emits in
      // the meantime.
      untracked(switchSource);
      void resolution.value;
      void valueTrigger.value;
      try {
        return untracked(resolved.read);
      } catch {
        // A new object counts as a change, so the readers run. Their own read then throws the
        // error.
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
      // A getter may create a view, as in `() => list.map((items) => items[index.value])`. Reading
      // the value here runs the view's function, so `resolution` also depends on `index`.
      if (isGetter) outcomeOf(resolved.read);
    } catch (error) {
      // A getter can throw temporarily. For example, `() => lists[name.value][index.value]` can be
      // invalid after `name` is assigned and before `index` is. The error is therefore kept, and is
      // thrown only if the ref is read before the getter works again.
      resolved = {
        read() {
          throw error;
        },
      };
    }
  }

  /**
   * Passes a newly emitted value through the getter's view, and tracks the refs that the view's
   * functions read. A change of one of those refs resolves the argument again. Each value needs its
   * own tracking. For example, `users.map((all) => all.find((user) => user.id === id.value))` does
   * not read `id` until a list with a user is emitted.
   */
  function trackView(applyView: () => void): void {
    viewEffect?.stop();
    viewEffect = runInEffect(applyView);
    // Vue 3.4 and later also call the scheduler when a `computed` may have changed, and `dirty`
    // tells whether it really has. In Vue 3.3 `dirty` is undefined, and every call counts.
    viewEffect.scheduler = () => viewEffect?.dirty === false || (resolveTrigger.value = {});
  }

  /** Resolves the argument if necessary, and moves the subscription to the resolved source. */
  function switchSource(): void {
    void resolution.value;
    if (resolved === subscribed || !canSubscribe) return;
    const unsubscribeOld = unsubscribe;
    subscribed = resolved;
    viewEffect?.stop();
    viewEffect = undefined;
    // Subscribe to the new source before unsubscribing from the old source. An operator that both
    // sources are derived from then keeps running, and is not restarted.
    const unsubscribeNew =
      resolved.subscribe?.(() => (valueTrigger.value = {}), isGetter ? trackView : untracked) ??
      (() => {});
    // Subscribing can run user code, such as an `onSubscribe` hook or a task, which may have caused
    // another switch. In that case `unsubscribe` has changed, and belongs to the newer source. The
    // subscription made here is then out of date, and is cancelled.
    if (unsubscribe === unsubscribeOld) unsubscribe = unsubscribeNew;
    else runApart(unsubscribeNew);
    // Unsubscribing can run a hook of the source. `runApart` rethrows the hook's error in a
    // microtask, because a throw here would keep Vue from cleaning up the rest of the scope.
    runApart(unsubscribeOld);
  }

  /**
   * Reads the ref for the side effects, and ignores any error. The read carries out a pending
   * switch, and makes `snapshot` drop the old source's value.
   */
  function readAndDiscard(): void {
    outcomeOf(() => ref.value);
  }

  /** Runs when the scope ends. Unsubscribes, and makes reads repeat the last value or error. */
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
      // On the server the ref is not subscribed, so a `computed` that reads the ref would keep its
      // cached result after an emit. To prevent caching, make the reader depend on a new ref, and
      // change that ref at once.
      if (isOnServer) shallowRef(0).value++;
      void (isDirectState ? valueTrigger : snapshot).value;
      if (resolved !== subscribed) untracked(switchSource);
      // During an emit, the source's value changes before `valueTrigger` does. Suppose that the
      // value goes from 1 to 2, and that a reader gets 2 while `snapshot` still has 1. If the value
      // then went back to 1, `snapshot` would not change, and the reader would keep showing 2. To
      // prevent that, make such a reader depend on `valueTrigger` too.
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
  // If resolving has thrown, `resolved` is a stand-in whose `read` throws that error. Calling
  // `read` here makes `useValue` itself throw for a bad argument.
  if (!resolved.subscribe) resolved.read();
  /**
   * Whether the argument is itself a writable state, and not a ref or a getter. The ref then
   * bypasses `snapshot` and reports every change to its readers, as a `shallowRef` does.
   */
  const isDirectState = !!state && isReadable(argument);
  if (canSubscribe) {
    // If nothing reads the ref earlier, this watcher carries out a switch at the flush. Waiting for
    // the flush means that two props that change together cause only one switch.
    watch(resolution, () => untracked(readAndDiscard));
    if (getCurrentScope()) onScopeDispose(() => untracked(freezeValue));
    readAndDiscard();
  }
  // Vue has no public way to set these two flags on a custom ref. Pinia, Vue's store library,
  // serialises and writes to any ref that has no truthy `effect`, so a read-only ref needs that
  // flag. Vue's `isShallow` and `watch` recognise a shallow ref by `__v_isShallow`.
  return Object.assign(ref, { effect: !state, __v_isShallow: isDirectState });
}
