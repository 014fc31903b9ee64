// T6: what the outermost call throws. `lite` shares this.
import { aggregateError, throwInMicrotask } from '../support/host.js';

export interface Unhandled {
  readonly error: unknown;
  /** The subscriber that threw it on being given the end, if one did. */
  readonly atEndOf?: object;
  readonly isFeedbackLoop?: boolean;
}

/** Gives the sentences that say where errors came from, for an `AggregateError`. */
type Describe<U> = (unhandled: U[]) => string;

/** Throws them all. `subscribe` throws only its `newcomer`'s, and leaves others to a microtask. */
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

/** One value as it is, several distinct ones as an `AggregateError`. */
export function combineErrors<U extends Unhandled>(
  unhandled: U[],
  describe?: Describe<U>,
): unknown {
  const errors = [...new Set(unhandled.map(({ error }) => error))];
  if (errors.length === 1) return errors[0];
  const message = `${errors.length} errors occurred while delivering an event.`;
  return aggregateError(errors, message + (describe?.(unhandled) ?? ''));
}
