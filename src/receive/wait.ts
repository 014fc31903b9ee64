// Neither this nor any other promise of ours comes from an `async` function: that would bypass the
// global `Promise`, which zone.js replaces.
import { abortReason, type IAbortSignal } from '../support/abort.js';
import { startTimer } from '../support/host.js';
import { CancelledError, EmptyError, TimeoutError } from './errors.js';
import type { IObserver } from './options.js';

/** A promise's side of a subscription. It knows no feed, so that `lite` can use it too. */
export interface Wait<T> extends Required<IObserver<T>> {
  /** Ends the wait with what `outcome` returns or throws. */
  stop(outcome: () => T): void;
  onCancel(): void;
  /** Returns the promise. Give a `timeout` only if the subscriber has joined, and is live. */
  start(timeout?: number, onTimeout?: (error: TimeoutError) => void): Promise<T>;
}

/**
 * Waits for the first value that passes `test`.
 * @param name For the errors.
 * @param cancel Cancels the subscriber.
 */
export function createWait<T>(
  test: (value: T) => unknown,
  name: string | undefined,
  signal: IAbortSignal | undefined,
  cancel: () => void,
): Wait<T> {
  const subject = typeof name === 'string' ? `Event "${name}"` : 'Event';
  let stopTimer: (() => void) | undefined;

  // Whatever comes first decides, by handing over a function that returns or throws. That runs as
  // a promise reaction, where the engine adds the awaiting functions to an error's stack.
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
