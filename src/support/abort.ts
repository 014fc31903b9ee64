import { runApart } from './host.js';

/**
 * The part of `AbortSignal` that the library uses. Any `AbortSignal` fits this type. It exists so
 * that the library's types work without the type definitions of the DOM or of Node.
 */
export interface IAbortSignal {
  /** Whether the signal has been aborted. */
  readonly aborted: boolean;
  /** The reason that the signal was aborted with. */
  readonly reason?: unknown;
  /** Adds a listener for the abort. */
  addEventListener(type: 'abort', listener: () => void): void;
  /** Removes a listener for the abort. */
  removeEventListener(type: 'abort', listener: () => void): void;
}

/** The single listener that we add to a signal, and the callbacks that the listener runs. */
interface Watch {
  readonly tasks: Set<() => void>;
  readonly listener: () => void;
}

// All callbacks for the same signal share one listener. An `EventTarget` takes O(n) time to add or
// remove a listener, and Node prints a warning when a signal has more than 10 listeners.
const watches = new WeakMap<IAbortSignal, Watch>();

/**
 * Calls the callback `task` when `signal` is aborted, and returns a function that unregisters the
 * callback. The caller must unregister eventually, even after an abort, or the callback stays in
 * memory for as long as the signal does.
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
 * Returns the reason that a signal was aborted with. Some polyfills, including React Native's,
 * provide no reason. In that case, this function returns a new error named `AbortError`.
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
