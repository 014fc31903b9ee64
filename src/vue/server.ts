import { getCurrentInstance, getCurrentScope, ReactiveEffect, shallowRef } from 'vue';
import { isWatched, outcomeOf, type Read } from './tracking.js';

/** The instance that is current outside any render, which Vue leaves set if a render throws. */
let leftover: unknown;

/**
 * On the server our ref is not subscribed, so a `computed` that reads it would keep its result after
 * an emit. This function makes the running `computed` depend on a new ref, and changes that ref.
 */
export function preventCaching(): void {
  const poison = shallowRef(0);
  void poison.value;
  const reader = (poison as Read).subs?.sub;
  // Vue 3.6 would run a sync watcher again for each change, without end.
  if (reader instanceof ReactiveEffect) return;
  // A render has an instance but no scope. Its rows share one result, which lasts until a microtask.
  const isRender = !getCurrentScope() && (getCurrentInstance() ?? leftover) !== leftover;
  if (!isRender) poison.value++;
  if (!isRender && !reader) return;
  // In Vue 3.6, only this later change reaches an outer `computed`. It must not run a watcher there,
  // which would read again, without end. In a render, Vue itself reports a watcher's error.
  queueMicrotask(() => {
    leftover = getCurrentInstance();
    if (!isWatched(poison as Read)) outcomeOf(() => poison.value++);
  });
}
