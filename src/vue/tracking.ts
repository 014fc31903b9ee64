// Helpers that control Vue's dependency tracking. A read or a write of our ref can run user code,
// such as a subscriber, an `onSubscribe` hook or the task of a `resource`. The Vue effect that used
// our ref must not come to depend on the refs which that user code reads.
import { effectScope, ReactiveEffect, shallowReactive, version } from 'vue';

/** Runs `task` now. The returned function returns the task's result, or throws the task's error. */
export function outcomeOf<T>(task: () => T): () => T {
  try {
    const result = task();
    return () => result;
  } catch (error) {
    return () => {
      throw error;
    };
  }
}

/**
 * Runs `task` so that the running Vue effect does not depend on the refs that `task` reads. Vue
 * exports no function for this purpose.
 */
export function untracked<T>(task: () => T): T {
  let outcome!: () => T;
  const run = (): unknown => (outcome = outcomeOf(task));
  if (version.startsWith('3.3.')) {
    // Vue 3.3 protects only the innermost running effect from being triggered by its own writes.
    // Suppose that a `watchEffect` runs `ourRef.value++`. If the write ran in a nested effect, as
    // in the `else` branch, the write would trigger that `watchEffect` again. Vue pauses tracking
    // while the `push` method of a reactive array runs, so here `task` is run as such a method,
    // which needs no nested effect. Later versions cannot use this trick, because they also delay
    // sync watchers during a `push`.
    shallowReactive(Object.assign([], { push: run })).push();
  } else {
    // `ReactiveEffect` is exported but not documented. A watcher would run `task` inside the
    // detached scope, whereas this effect is created there and run here, in the caller's scope.
    const effect = effectScope(true).run(() => new ReactiveEffect(run))!;
    // Vue 3.4 calls the private `trigger` without checking that it exists. Only that version's
    // constructor takes it.
    effect.trigger ??= () => {};
    effect.run();
    effect.stop();
  }
  return outcome();
}

/** The readers of a ref in Vue 3.6. These names are private, but nothing public lists the readers. */
export type Read = { subs?: Link };
type Link = { sub: Read; nextSub?: Link };

/** Whether a watcher depends on `ref`, even through `computed`s. Only Vue 3.6 lets us see that. */
export function isWatched(ref: Read): boolean {
  const readers = new Set([ref]);
  for (const reader of readers) {
    if (reader instanceof ReactiveEffect) return true;
    for (let link = reader.subs; link; link = link.nextSub) readers.add(link.sub);
  }
  return false;
}
