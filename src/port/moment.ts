// Which began first, an owner or a mirror. They may share nothing but the machine's clock.
import { createId } from '../remote/link.js';

export interface Moment {
  /** Names the copy of this module, and so the thread, that took it. */
  readonly clock: string;
  /** Milliseconds since 1970, with a fraction that orders the moments of one clock. */
  readonly since: number;
}

let clock: string | undefined;
let latest = 0;

export function now(): Moment {
  latest = Math.max(Date.now(), latest + 0.001);
  return { clock: (clock ??= createId()), since: latest };
}

/** Two clocks cannot order what happens within one millisecond, and `a` then counts as first. */
export function isBefore(a: Moment, b: Moment): boolean {
  return a.clock === b.clock ? a.since < b.since : Math.floor(a.since) <= b.since;
}
