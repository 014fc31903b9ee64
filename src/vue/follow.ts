// Keeps a ref subscribed to whichever source its getter gives, until the effect scope ends.
import {
  computed,
  customRef,
  effectScope,
  getCurrentScope,
  onScopeDispose,
  shallowRef,
  watch,
  type Ref,
} from 'vue';
import { runApart } from '../support/host.js';
import type { ShownValue } from '../ui/shown-value.js';
import { fixedTarget, targetOf, type Given, type Target } from './target.js';
import { outcomeOf, untracked } from './tracking.js';

/**
 * @param isPlainState Whether to tell readers of every change, as a `shallowRef` does. Otherwise they
 * are told through a `computed`, which spares them if the value turns out to be the same.
 */
export function createFollowingRef(given: Given | undefined, isPlainState: boolean): Ref<unknown> {
  /** The target that the getter gave last. A read or Vue's next flush subscribes to it. */
  let target: Target;
  let subscribed: ShownValue | undefined;
  let unsubscribe = (): void => {};
  let onChange: () => void;
  // These two refs carry no data. Each gets a new object to make the `computed` below run again.
  const [getterIsStale, valueIsStale] = [shallowRef(), shallowRef()];

  // Vue 3.3 would stop these with the caller's scope, before they could drop what they have cached.
  const [resolution, snapshot] = effectScope(true).run(() => [
    computed(() => {
      void getterIsStale.value;
      if (given !== undefined) target = resolve(given);
      return {};
    }),
    computed((): unknown => {
      void [resolution.value, valueIsStale.value];
      try {
        return untracked(target.shown.read);
      } catch {
        // A new object counts as a change. The reader gets the reason from its own read.
        return {};
      }
    }),
  ])!;

  const ref = customRef((track, trigger) => {
    onChange = isPlainState ? trigger : () => (valueIsStale.value = {});
    return {
      get() {
        track();
        if (isPlainState) return target.shown.read();
        void snapshot.value;
        if (target.shown !== subscribed) untracked(catchUp);
        const known = snapshot.value;
        const value = target.shown.read();
        // In the middle of an emit, a reader can be ahead of the snapshot. It must then hear of the
        // next change even if that change brings the snapshot's value back.
        if (!Object.is(value, known)) void valueIsStale.value;
        return value;
      },
      set: (value) =>
        untracked(() => {
          catchUp();
          target.write(value);
        }),
    };
  });

  function catchUp(): void {
    void resolution.value;
    if (target.shown === subscribed) return;
    const leaveOld = unsubscribe;
    subscribed = target.shown;
    // The new source is joined first, so that whatever both are made from keeps running.
    const leaveNew = subscribed.subscribe(onChange);
    // A hook or a task may have caused another switch meanwhile, and that later switch wins.
    if (unsubscribe === leaveOld) unsubscribe = leaveNew;
    else runApart(leaveNew);
    // What a source's hook throws must not keep Vue from ending the rest of a scope.
    runApart(leaveOld);
    if (!isPlainState) onChange();
  }

  /** Switches sources. The read makes Vue drop the old source's value, which it has cached. */
  function refresh(): void {
    untracked(() => {
      catchUp();
      outcomeOf(() => ref.value);
    });
  }

  function freeze(): void {
    void resolution.value;
    target = fixedTarget(outcomeOf(target.shown.read), target.write);
    given = undefined;
    runApart(() => (getterIsStale.value = {}));
    refresh();
  }

  // The switch waits for the flush, so that two props that change together cause one switch.
  watch(resolution, refresh);
  if (getCurrentScope()) onScopeDispose(() => untracked(freeze));
  refresh();
  return ref;
}

function resolve(given: Given): Target {
  try {
    const target = targetOf(given);
    // This read runs the functions of the views that a getter has made, so that the getter also
    // depends on the refs that those functions read.
    if (typeof given === 'function') outcomeOf(target.shown.read);
    return target;
  } catch (error) {
    // A getter may be wrong for a moment, as between two assignments. Only its users are told.
    const rethrow = (): never => {
      throw error;
    };
    return fixedTarget(rethrow, rethrow);
  }
}
