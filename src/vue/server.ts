import { getCurrentInstance, getCurrentScope, shallowRef } from 'vue';
import { outcomeOf } from './tracking.js';

/** Private names of Vue 3.6: the first reader of a ref or a `computed`. Only a watcher has `notify`. */
type Node = { subs?: { sub: Node }; notify?: unknown };

const isWatched = (node?: Node): unknown => node && (node.notify ?? isWatched(node.subs?.sub));

/**
 * Keeps the running `computed` from caching its result. On the server our ref is not subscribed, so a
 * `computed` that reads the ref would otherwise keep its result after an emit. The `computed` is made
 * to depend on a new ref, which is then changed.
 */
export function preventCaching(): void {
  const poison = shallowRef(0);
  void poison.value;
  const reader = (poison as Node).subs?.sub;
  // Vue 3.6 would run a sync watcher again for each change, without end.
  if (reader?.notify) return;
  const instance = getCurrentInstance();
  const change = (): number => poison.value++;
  // A render has an instance but no scope. Its rows share one result, which lasts until a microtask.
  const isRender = instance && !getCurrentScope();
  if (!isRender) change();
  // In Vue 3.6, that change misses an outer `computed`, which is linked only later. The second change
  // can run a watcher, whose error Vue reports. That run has no instance, and must cause no third.
  if (isRender || (reader && (instance || !reader.subs))) {
    queueMicrotask(() => (instance || !isWatched(reader)) && outcomeOf(change));
  }
}
