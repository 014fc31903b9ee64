// The library does not use `async` functions to create promises, here or anywhere else. An `async`
// function always returns the engine's native promise, and so bypasses the global `Promise`, which
// zone.js replaces in order to track async work.
import { abortReason, type IAbortSignal } from '../support/abort.js';
import { startTimer } from '../support/host.js';
import { CancelledError, EmptyError, TimeoutError } from './errors.js';
import type { IObserver } from './options.js';

/**
 * An observer that settles a promise, for `toPromise` and similar functions. The caller subscribes
 * the observer. This file does not depend on the core's feeds, so that `lite` can use it too.
 */
export interface Wait<T> extends Required<IObserver<T>> {
  /** Cancels the subscriber, and settles the promise with whatever `outcome` returns or throws. */
  stop(outcome: () => T): void;
  /**
   * Must be called when the subscriber is cancelled. Stops the timer, and rejects the promise
   * unless its result is already fixed.
   */
  onCancel(): void;
  /**
   * Starts the timer, if there is a `timeout`, and returns the promise. Pass a `timeout` only if
   * the subscriber has joined and is still live. The timer is cleared only by `onCancel`. If the
   * subscriber is already cancelled, `onCancel` has already run, and nothing would clear a new
   * timer.
   * @param onTimeout Receives the `TimeoutError` before the promise rejects with that error.
   */
  start(timeout?: number, onTimeout?: (error: TimeoutError) => void): Promise<T>;
}

/**
 * Creates a `Wait` whose promise resolves with the first value that passes `test`.
 * @param name The name of the subscription or of the event, to include in error messages.
 * @param cancel Cancels the subscriber that the caller has created for this wait.
 */
export function createWait<T>(
  test: (value: T) => unknown,
  name: string | undefined,
  signal: IAbortSignal | undefined,
  cancel: () => void,
): Wait<T> {
  const subject = typeof name === 'string' ? `Event "${name}"` : 'Event';
  let stopTimer: (() => void) | undefined;

  // The first call of `decide` fixes the result, and later calls are ignored. The argument is a
  // function that returns the value or throws the error. That function runs in a `then` callback.
  // If an error is created in such a callback, the engine's async stack trace lists the functions
  // that await the promise, which shows the user where the wait began.
  let decide!: (outcome: () => T) => void;
  const decided = new Promise<() => T>((resolve) => (decide = resolve));
  const stop = (outcome: () => T): void => {
    decide(outcome);
    cancel();
  };

  return {
    next(value) {
      try {
        if (!test(value)) return;
      } catch (error) {
        return stop(() => raise(error));
      }
      stop(() => value);
    },
    stop,
    error: (reason) => stop(() => raise(reason)),
    complete: () => stop(() => raise(new EmptyError(`${subject} completed without a value.`))),
    onCancel() {
      stopTimer?.();
      if (signal?.aborted) decide(() => raise(abortReason(signal)));
      else decide(() => raise(new CancelledError(`${subject} cancelled.`)));
    },
    start(timeout, onTimeout) {
      const timeOut = (): never => {
        const error = new TimeoutError(`${subject} timed out.`);
        error.timeout = timeout;
        onTimeout?.(error);
        throw error;
      };
      if (Number.isFinite(timeout) && timeout! >= 0) {
        stopTimer = startTimer(timeout!, () => stop(timeOut));
      }
      return decided.then((outcome) => outcome());
    },
  };
}

function raise(error: unknown): never {
  throw error;
}
