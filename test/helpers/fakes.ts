import FakeTimers from '@sinonjs/fake-timers';

const undo = [];

export function restoreFakes() {
  while (undo.length > 0) undo.pop()();
}

/** Fakes timers and `Date` until the test ends. */
export function fakeClock() {
  const clock = FakeTimers.install({
    toFake: ['setTimeout', 'clearTimeout', 'setInterval', 'clearInterval', 'Date'],
  });
  undo.push(() => clock.uninstall());
  return clock;
}

/** Removes globals until the test ends, as on an engine that lacks them. */
export function hideGlobals(...names) {
  for (const name of names) {
    const descriptor = Object.getOwnPropertyDescriptor(globalThis, name);
    delete globalThis[name];
    undo.push(() => Object.defineProperty(globalThis, name, descriptor));
  }
}

/** Fakes `queueMicrotask` until the test ends, to step through microtasks and see their throws. */
export function fakeMicrotasks() {
  const real = globalThis.queueMicrotask;
  const tasks = [];
  let done = 0;
  globalThis.queueMicrotask = (task) => void tasks.push(task);
  undo.push(() => (globalThis.queueMicrotask = real));
  const microtasks = {
    get pending() {
      return tasks.length - done;
    },
    runOne() {
      const task = tasks[done];
      tasks[done++] = undefined;
      task();
    },
    /** Runs them all, and returns what they threw. */
    flush() {
      const thrown = [];
      while (microtasks.pending > 0) {
        try {
          microtasks.runOne();
        } catch (error) {
          thrown.push(error);
        }
      }
      return thrown;
    },
  };
  return microtasks;
}
