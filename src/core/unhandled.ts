// Builds and throws the error with which an outermost call reports the errors that no handler took
// (T6). The `lite` entry uses this file too.
import { aggregateError, throwInMicrotask } from '../support/host.js';

export interface Unhandled {
  readonly error: unknown;
  /** The subscriber that was being given the end when the error arose. Absent for other errors. */
  readonly atEndOf?: object;
  readonly isFeedbackLoop?: boolean;
}

/** Returns the text for an `AggregateError`'s message that says where the errors came from. */
type Describe<U> = (unhandled: U[]) => string;

/**
 * Throws the unhandled errors, combined into one error.
 *
 * If the call is `subscribe`, `newcomer` is the new subscriber. The caller then gets only an error
 * that arose while the newcomer was given the end. All other errors are thrown from a microtask,
 * because a `subscribe` that throws returns no `Subscription`, and the caller could then never
 * cancel the newcomer.
 */
export function throwUnhandled<U extends Unhandled>(
  unhandled: U[],
  newcomer: object | undefined,
  describe?: Describe<U>,
): void {
  if (newcomer === undefined) throw combineErrors(unhandled, describe);
  const own = unhandled.find(({ atEndOf }) => atEndOf === newcomer);
  const others = unhandled.filter((each) => each !== own);
  if (others.length > 0) throwInMicrotask(combineErrors(others, describe));
  if (own) throw own.error;
}

/**
 * Returns the error itself if there is only one distinct error, and otherwise an `AggregateError`.
 */
export function combineErrors<U extends Unhandled>(
  unhandled: U[],
  describe?: Describe<U>,
): unknown {
  const errors = [...new Set(unhandled.map(({ error }) => error))];
  if (errors.length === 1) return errors[0];
  const message = `${errors.length} errors occurred while delivering an event.`;
  return aggregateError(errors, message + (describe?.(unhandled) ?? ''));
}

/** Runs every step, even if one throws, and then throws their errors as one. */
export function runAll(steps: (() => unknown)[]): void {
  const unhandled: Unhandled[] = [];
  for (const step of steps) {
    try {
      step();
    } catch (error) {
      unhandled.push({ error });
    }
  }
  if (unhandled.length > 0) throw combineErrors(unhandled);
}
