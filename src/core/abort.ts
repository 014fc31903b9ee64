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

interface Watch {
  readonly tasks: Set<() => void>;
  readonly listener: () => void;
}

// One listener a signal: an EventTarget adds and removes listeners in O(n), and Node warns at 11.
const watches = new WeakMap<IAbortSignal, Watch>();

function startWatch(signal: IAbortSignal): Watch {
  const tasks = new Set<() => void>();
  const listener = (): void => {
    for (const task of tasks) {
      try {
        task();
      } catch (error) {
        throwInMicrotask(error);
      }
    }
  };
  const watch = { tasks, listener };
  signal.addEventListener('abort', listener);
  watches.set(signal, watch);
  return watch;
}

/**
 * Runs `task` when `signal` aborts. The returned function must be called in the end, abort or not.
 * @internal
 */
export function onAbort(signal: IAbortSignal, task: () => void): () => void {
  const { tasks, listener } = watches.get(signal) ?? startWatch(signal);
  tasks.add(task);
  return () => {
    if (tasks.delete(task) && tasks.size === 0) {
      watches.delete(signal);
      signal.removeEventListener('abort', listener);
    }
  };
}
