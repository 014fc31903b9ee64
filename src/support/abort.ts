import { runApart } from './host.js';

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

/**
 * Runs `task` when `signal` aborts. The returned function must be called in the end, abort or not.
 * @internal
 */
export function onAbort(signal: IAbortSignal, task: () => void): () => void {
  const { tasks, listener } = watches.get(signal) ?? createWatch(signal);
  if (tasks.size === 0) signal.addEventListener('abort', listener);
  tasks.add(task);
  return () => {
    tasks.delete(task);
    if (tasks.size === 0) signal.removeEventListener('abort', listener);
  };
}

/**
 * Why `signal` was aborted. Some polyfills, React Native's among them, give no reason.
 * @internal
 */
export function abortReason({ reason }: IAbortSignal): unknown {
  if (reason !== undefined) return reason;
  return Object.assign(new Error('The operation was aborted.'), { name: 'AbortError' });
}

function createWatch(signal: IAbortSignal): Watch {
  const tasks = new Set<() => void>();
  const watch = { tasks, listener: () => tasks.forEach(runApart) };
  watches.set(signal, watch);
  return watch;
}
