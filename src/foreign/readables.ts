// Tells what kind of readable a function was given, from its public members alone.
import type { IReadable } from '../receive/readable.js';
import { hasOurTag } from '../support/checks.js';

/** An event of any copy of this package has these members, though `IReadable` does not ask for them. */
export interface Readable extends IReadable<unknown> {
  readonly ended?: unknown;
  readonly count?: unknown;
  readonly maxSubs?: number;
}

export function isReadable(given: unknown): given is Readable {
  const hasSubscribe = typeof (given as Partial<Readable> | null)?.subscribe === 'function';
  return hasSubscribe && 'lastEvent' in (given as object) && 'hasLastEvent' in (given as object);
}

/** Any readable with a `value` property counts as a state. */
export function isState(readable: object): boolean {
  return 'value' in readable;
}

/**
 * A proxy of an event lacks the event's private state, so its getters throw. The test reads `count`,
 * because that getter never runs user code, which could throw for another reason.
 */
export function isProxyOfEvent(given: Readable): boolean {
  try {
    if (hasOurTag(given)) void given.count;
    return false;
  } catch {
    return true;
  }
}
