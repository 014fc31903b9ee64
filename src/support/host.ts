// Globals are looked up when they are used, so fake ones work whenever they are installed.

/** `setTimeout` and `setInterval` fire at once when asked for more than this. */
const LONGEST_DELAY = 2 ** 31 - 1;

export interface TimerOptions {
  /** Whether the process may exit while the timer runs. */
  readonly unref?: boolean;
}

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
export function startTimer(ms: number, task: () => void, options?: TimerOptions): () => void {
  let timer: unknown;
  const wait = (left: number): void => {
    timer =
      left > LONGEST_DELAY
        ? setTimeout(() => wait(left - LONGEST_DELAY), LONGEST_DELAY)
        : setTimeout(task, left);
    if (options?.unref) unref(timer);
  };
  wait(Math.ceil(ms));
  return () => clearTimeout(timer);
}

/** Runs `task` again and again, with a period of any length. */
export function startInterval(ms: number, task: () => void, options?: TimerOptions): () => void {
  if (ms <= LONGEST_DELAY) {
    const timer = setInterval(task, Math.ceil(ms));
    if (options?.unref) unref(timer);
    return () => clearInterval(timer);
  }
  const tick = (): void => {
    stop = startTimer(ms, tick, options);
    task();
  };
  let stop = startTimer(ms, tick, options);
  return () => stop();
}

/** A browser's timer is a number, and keeps nothing alive. */
function unref(timer: unknown): void {
  (timer as { unref?(): void }).unref?.();
}

/** Older engines, such as some versions of Hermes, have no `AggregateError`. */
export function aggregateError(errors: unknown[], message: string): Error {
  return typeof AggregateError === 'function'
    ? new AggregateError(errors, message)
    : Object.assign(new Error(message), { name: 'AggregateError', errors });
}
