// Globals are looked up when they are used, so fake ones work whenever they are installed.

/** `setTimeout` and `setInterval` fire at once when asked for more than this. */
const LONGEST_DELAY = 2 ** 31 - 1;

/** Gets each timer that the host makes, such as {@link unref} does. */
export type OnTimer = (timer: unknown) => void;

export function throwInMicrotask(error: unknown): void {
  let thrown = false;
  queueMicrotask(() => {
    // Fake timers run a microtask that threw again, and would never get past this one.
    if (thrown) return;
    thrown = true;
    throw error;
  });
}

/** Runs a task that has no caller to throw to. Its throw is uncaught, and interrupts nothing. */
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

/** Runs `task` after a delay of any length, and returns the function that calls it off. */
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

/** Runs `task` again and again, with a period of any length. */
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

/** Lets the process exit while `timer` runs. A browser's is a number, and keeps nothing alive. */
export function unref(timer: unknown): void {
  (timer as { unref?(): void }).unref?.();
}

// Declared in this file alone, so that the compiler refuses an unguarded use anywhere else.
declare const AggregateError: (new (errors: unknown[], message: string) => Error) | undefined;

/** Older engines, such as some versions of Hermes, have no `AggregateError`. */
export function aggregateError(errors: unknown[], message: string): Error {
  return typeof AggregateError === 'function'
    ? new AggregateError(errors, message)
    : Object.assign(new Error(message), { name: 'AggregateError', errors });
}
