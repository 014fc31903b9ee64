import { shallowRef } from 'vue';

/**
 * The reader of a ref in Vue 3.6, where only a watcher has `notify`. All three names are private, but
 * no public function tells whether a `computed` or a watcher is reading.
 */
interface ReadRef {
  subs?: { sub: { notify?: unknown } };
}

let isOutdating = false;

/**
 * Keeps the running `computed` from caching its result. On the server our ref is not subscribed, so a
 * `computed` that reads the ref would otherwise keep its result after an emit. The `computed` is made
 * to depend on a new ref, which is changed at once.
 */
export function preventCaching(): void {
  const poison = shallowRef(0);
  void poison.value;
  const reader = (poison as ReadRef).subs?.sub;
  // Vue 3.6 would run a sync watcher again for each change, without end.
  if (reader?.notify || isOutdating) return;
  poison.value++;
  // In Vue 3.6, that change misses an outer `computed`, which is linked only after the running one
  // has returned. A second change reaches it, and comes before a render that awaits anything.
  if (!reader) return;
  queueMicrotask(() => {
    isOutdating = true;
    poison.value++;
    isOutdating = false;
  });
}
