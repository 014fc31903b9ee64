// Wrappers for the timers, microtasks and other globals of the JavaScript runtime. Each global is
// looked up at the time of use, so fake timers work even if a test installs them after this module
// has loaded.

/** The longest delay that `setTimeout` and `setInterval` support. A longer delay fires at once. */
const LONGEST_DELAY = 2 ** 31 - 1;

/** A callback that receives each timer that is created. {@link unref} is an example. */
export type OnTimer = (timer: unknown) => void;

export function throwInMicrotask(error: unknown): void {
  let thrown = false;
  queueMicrotask(() => {
    // If a microtask throws, fake timers leave it in their queue and run it again. Throwing only
    // the first time lets the fake timers go on to the later microtasks.
    if (thrown) return;
    thrown = true;
    throw error;
  });
}

/**
 * Calls a callback whose error no user code could catch, such as a callback for an abort. If the
 * callback throws, this function returns normally, and the error is rethrown in a microtask as an
 * uncaught error.
 */
export function runApart(task: () => void): void {
  try {
    task();
  } catch (error) {
    throwInMicrotask(error);
  }
}

export function throwInTimer(error: unknown): void {
  setTimeout(() => {
    throw error;
  }, 0);
}

/**
 * Runs `task` after `ms` milliseconds, and returns a function that cancels the timer. A delay
 * longer than `LONGEST_DELAY` is split over several timers.
 */
export function startTimer(ms: number, task: () => void, onTimer?: OnTimer): () => void {
  let timer: unknown;
  const wait = (left: number): void => {
    timer =
      left > LONGEST_DELAY
        ? setTimeout(() => wait(left - LONGEST_DELAY), LONGEST_DELAY)
        : setTimeout(task, left);
    onTimer?.(timer);
  };
  wait(Math.ceil(ms));
  return () => clearTimeout(timer);
}

/**
 * Runs `task` every `ms` milliseconds, and returns a function that stops the repetition. The period
 * is allowed to be longer than `LONGEST_DELAY`.
 */
export function startInterval(ms: number, task: () => void, onTimer?: OnTimer): () => void {
  if (ms <= LONGEST_DELAY) {
    const timer = setInterval(task, Math.ceil(ms));
    onTimer?.(timer);
    return () => clearInterval(timer);
  }
  const tick = (): void => {
    stop = startTimer(ms, tick, onTimer);
    task();
  };
  let stop = startTimer(ms, tick, onTimer);
  return () => stop();
}

/**
 * Lets the process exit even though `timer` is pending. In a browser, a timer is a plain number
 * without an `unref` method, and this function does nothing.
 */
export function unref(timer: unknown): void {
  (timer as { unref?(): void }).unref?.();
}

// Some engines have no `AggregateError`. It is declared here and not in globals.d.ts, so that the
// compiler rejects any use in another file, which might forget to check that it exists.
declare const AggregateError: (new (errors: unknown[], message: string) => Error) | undefined;

/**
 * Creates an `AggregateError`. On engines without that class, such as some versions of Hermes,
 * creates a plain `Error` with the same `name` and `errors` properties.
 */
export function aggregateError(errors: unknown[], message: string): Error {
  return typeof AggregateError === 'function'
    ? new AggregateError(errors, message)
    : Object.assign(new Error(message), { name: 'AggregateError', errors });
}
