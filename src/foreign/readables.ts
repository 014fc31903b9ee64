// These functions recognise readables, states and proxies of events by their public members alone.
import type { Askable } from '../core/ask.js';
import type { IReadable } from '../receive/readable.js';
import { isOfThisPackage } from '../support/checks.js';
import { ask } from '../support/symbols.js';

/** An `IReadable` with the extra members that an event of this package may have. */
export interface Readable extends IReadable<unknown>, Askable {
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
 * Whether a first subscriber can start work on the readable. One that cannot say so is assumed to,
 * unless it has ended for good. An operator that keeps its end for a hold has not.
 */
export function mayRestart(readable: Readable): boolean {
  return readable[ask]?.('restarts') ?? (!readable.ended || !!readable[ask]?.('hold'));
}

/**
 * Whether `given` is a `Proxy` around an event. An event's private state cannot be found through a
 * proxy, so the event's getters throw. This function reads `count`, because that getter runs no
 * user code. A getter such as `lastEvent` could also throw because a view's function throws.
 */
export function isProxyOfEvent(given: Readable): boolean {
  try {
    if (isOfThisPackage(given)) void given.count;
    return false;
  } catch {
    return true;
  }
}
