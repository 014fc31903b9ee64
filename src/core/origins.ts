// The names that an error message gives for where the error came from.
import type { Unhandled } from './unhandled.js';

/** A subscriber, as far as an error's message needs it. */
export interface Named {
  readonly details: { readonly name?: string } | undefined;
}

/** As far as there are names. */
export interface Origin {
  readonly events: readonly (string | undefined)[];
  readonly subscriber?: string;
}

/** An error that waits for the outermost call. */
export type PostponedError = Unhandled & Origin;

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
