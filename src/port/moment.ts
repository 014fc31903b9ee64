// Tells whether a mirror began before an owner. Only such a mirror is allowed to use the retained
// values that the owner sends when it begins. A mirror that began later could have missed some of
// the owner's messages. The two sides can run in different threads or processes, so the system time
// is all that they share.
import { createId } from '../remote/link.js';

/** The point in time at which an owner or a mirror began. */
export interface Moment {
  /**
   * A random id of the loaded copy of this module that created the moment. Each thread has its own
   * copy, and therefore its own id.
   */
  readonly clock: string;
  /**
   * The time in milliseconds since 1970. If one copy of this module creates several moments within
   * a millisecond, a small fraction is added to keep those moments in order.
   */
  readonly since: number;
}

let clock: string | undefined;
let latest = 0;

/**
 * Returns the current moment, which is later than every moment that this function returned before.
 */
export function now(): Moment {
  latest = Math.max(Date.now(), latest + 0.001);
  return { clock: (clock ??= createId()), since: latest };
}

/**
 * Returns whether `a` came before `b`. If the moments have different `clock` ids and fall in the
 * same millisecond, their true order is unknown, and `a` counts as the earlier moment.
 */
export function isBefore(a: Moment, b: Moment): boolean {
  return a.clock === b.clock ? a.since < b.since : Math.floor(a.since) <= b.since;
}
