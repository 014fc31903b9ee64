// Timers are looked up when they are called, so fake ones work whenever they are installed.

/** `setTimeout` and `setInterval` fire at once when asked for more than this. */
const LONGEST_DELAY = 2 ** 31 - 1;

export function throwInMicrotask(error: unknown): void {
  queueMicrotask(() => {
    throw error;
  });
}

export function throwInTimer(error: unknown): void {
  setTimeout(() => {
    throw error;
  }, 0);
}

/** Runs `task` after a delay of any length, and returns the function that calls it off. */
export function startTimer(ms: number, task: () => void): () => void {
  let timer: unknown;
  const wait = (left: number): void => {
    timer =
      left > LONGEST_DELAY
        ? setTimeout(() => wait(left - LONGEST_DELAY), LONGEST_DELAY)
        : setTimeout(task, left);
  };
  wait(Math.ceil(ms));
  return () => clearTimeout(timer);
}

/** Runs `task` again and again, with a period of any length. */
export function startInterval(ms: number, task: () => void): () => void {
  if (ms <= LONGEST_DELAY) {
    const timer = setInterval(task, Math.ceil(ms));
    return () => clearInterval(timer);
  }
  const tick = (): void => {
    stop = startTimer(ms, tick);
    task();
  };
  let stop = startTimer(ms, tick);
  return () => stop();
}
