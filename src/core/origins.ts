// Builds the part of an error message that names the events and subscribers involved.
import type { Unhandled } from './unhandled.js';

/** The part of a subscriber that an error message needs. */
export interface Named {
  readonly details: { readonly name?: string } | undefined;
}

/**
 * The names of the event, its group and the subscriber where an error arose. Each name can be
 * absent.
 */
export interface Origin {
  readonly events: readonly (string | undefined)[];
  readonly subscriber?: string;
}

/** An unhandled error that is kept until the outermost call can throw it. */
export type PostponedError = Unhandled & Origin;

/**
 * Returns text to append to an error message, such as ` Event: "a". Subscribers: "b", "c".` The
 * text is empty if nothing has a name.
 */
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
