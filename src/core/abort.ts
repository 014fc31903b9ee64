import { throwInMicrotask } from './host.js';

/** The part of `AbortSignal` that the library uses, so that its types need neither DOM nor Node. */
export interface IAbortSignal {
  /** Whether the signal has been aborted. */
  readonly aborted: boolean;
  /** Why it was aborted. */
  readonly reason?: unknown;
  /** Adds a listener for the abort. */
  addEventListener(type: 'abort', listener: () => void): void;
  /** Removes a listener for the abort. */
  removeEventListener(type: 'abort', listener: () => void): void;
}

type Watch = [tasks: Set<() => void>, runTasks: () => void];

// One listener a signal: an EventTarget adds and removes listeners in O(n), and Node warns at 11.
const watches = new WeakMap<IAbortSignal, Watch>();

/**
 * Runs `task` when `signal` aborts. The returned function must be called in the end, abort or not.
 * @internal
 */
export function onAbort(signal: IAbortSignal, task: () => void): () => void {
  const [tasks, runTasks]: Watch = watches.get(signal) ?? [
    new Set(),
    () => tasks.forEach(runApart),
  ];
  if (tasks.size === 0) signal.addEventListener('abort', runTasks);
  watches.set(signal, [tasks.add(task), runTasks]);
  return () => {
    tasks.delete(task);
    if (tasks.size === 0) signal.removeEventListener('abort', runTasks);
  };
}

function runApart(task: () => void): void {
  try {
    task();
  } catch (error) {
    throwInMicrotask(error);
  }
}
