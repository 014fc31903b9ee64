// T6: what the outermost call throws.
import { aggregateError, throwInMicrotask } from '../support/host.js';

/** Where an error came from, as far as there are names. */
export interface Origin {
  readonly events: readonly (string | undefined)[];
  readonly subscriber?: string;
}

export interface Unhandled extends Origin {
  readonly error: unknown;
  /** The subscriber that threw it on being given the end, if one did. */
  readonly atEndOf?: object;
  readonly isFeedbackLoop?: boolean;
}

/** Throws them all. `subscribe` throws only its `newcomer`'s, and leaves others to a microtask. */
export function throwUnhandled(unhandled: Unhandled[], newcomer: object | undefined): void {
  if (newcomer === undefined) throw combineErrors(unhandled);
  const own = unhandled.find(({ atEndOf }) => atEndOf === newcomer);
  const others = unhandled.filter((each) => each !== own);
  if (others.length > 0) throwInMicrotask(combineErrors(others));
  if (own) throw own.error;
}

/** One value as it is, several distinct ones as an `AggregateError`. */
export function combineErrors(unhandled: Unhandled[]): unknown {
  const errors = [...new Set(unhandled.map(({ error }) => error))];
  if (errors.length === 1) return errors[0];
  const message = `${errors.length} errors occurred while delivering an event.`;
  return aggregateError(errors, message + describeOrigins(unhandled));
}

/** Sentences to add to a message. Without names there are none. */
export function describeOrigins(origins: readonly Origin[]): string {
  const events = origins.flatMap((origin) => origin.events);
  const subscribers = origins.map((origin) => origin.subscriber);
  return listNames('Event', events) + listNames('Subscriber', subscribers);
}

const MOST_NAMES = 10;

function listNames(kind: string, given: (string | undefined)[]): string {
  const names = [...new Set(given)].filter((name) => name !== undefined);
  if (names.length === 0) return '';
  const shown = names.slice(0, MOST_NAMES).map((name) => `"${name}"`);
  const rest = names.length > MOST_NAMES ? ` and ${names.length - MOST_NAMES} more` : '';
  return ` ${kind}${names.length > 1 ? 's' : ''}: ${shown.join(', ')}${rest}.`;
}
