// Keeps Vue's running effect from depending on the refs that a subscriber, a hook or a task reads.
import { effectScope, ReactiveEffect, shallowReactive, version } from 'vue';

/** Runs `task` now, and returns a function that returns its result or throws its error. */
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

/** Runs `task` so that the caller's effect tracks nothing of it. Vue exports no such function. */
export function untracked<T>(task: () => T): T {
  let outcome!: () => T;
  const run = (): unknown => (outcome = outcomeOf(task));
  if (version.startsWith('3.3.')) {
    // Vue 3.3 spares only the innermost effect from its own writes, so a nested effect would make
    // `count.value++` run the caller again. It pauses tracking during a reactive array's `push`.
    // Later versions also put off sync watchers during a `push`, so they need the nested effect.
    shallowReactive(Object.assign([], { push: run })).push();
  } else {
    runInEffect(run).stop();
  }
  return outcome();
}

/** Runs `task` in a new effect that belongs to no scope. The caller stops the effect. */
export function runInEffect(task: () => unknown): ReactiveEffect {
  const effect = effectScope(true).run(() => new ReactiveEffect(task))!;
  // Vue 3.4 calls `trigger` without looking whether the effect has one.
  effect.trigger ??= () => {};
  effect.run();
  return effect;
}
