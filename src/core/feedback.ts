// Detects feedback loops, in which subscribers keep emitting on their own event or group. Nested
// emits beyond a limit are refused, and the outermost call throws a `RangeError`.
import { NESTED_ASYNC_EMIT_LIMIT, NESTED_EMIT_LIMIT, type Chain } from './chain.js';
import { postpone, originOf } from './errors.js';
import type { Feed } from './feed.js';
import { describeOrigins, type Origin } from './origins.js';

/**
 * How many emits just before the limit have their event and subscriber recorded, so that the error
 * can name them. Earlier emits are only counted, which keeps ordinary nested emits fast.
 */
const EMITS_NOTED = 100;

const suspects = new WeakMap<Chain, Origin[]>();

/** Counts a nested emit, and returns whether it is within the limit. */
export function allowNested(feed: Feed, chain: Chain, isAsync: boolean): boolean {
  const left = NESTED_EMIT_LIMIT - ++chain.emits;
  const asyncLeft = isAsync ? NESTED_ASYNC_EMIT_LIMIT - ++chain.asyncEmits : left;
  return (
    (left >= EMITS_NOTED && asyncLeft >= EMITS_NOTED) || nearLimit(feed, chain, left, asyncLeft)
  );
}

function nearLimit(feed: Feed, chain: Chain, left: number, asyncLeft: number): boolean {
  const allowed = left >= 0 && asyncLeft >= 0;
  if (chain.refused) return allowed;
  const origins = [...(suspects.get(chain) ?? []), ...originsOfEmit(feed, allowed)];
  suspects.set(chain, origins);
  if (!allowed) {
    chain.refused = true;
    reportLoop(feed, left < 0 ? NESTED_EMIT_LIMIT : NESTED_ASYNC_EMIT_LIMIT, origins);
  }
  return allowed;
}

function originsOfEmit(feed: Feed, allowed: boolean): Origin[] {
  const caller = feed.dispatcher.current?.caller;
  if (caller !== undefined || allowed) return [originOf(feed, caller)];
  // The emit is refused, and we do not know which subscriber made it. Only a job records which
  // subscriber it is calling, and the delivery in progress has no job if it is a replay or did not
  // have to wait. So name all live subscribers as suspects.
  return [originOf(feed), ...feed.liveSubscribers().map((each) => originOf(feed, each))];
}

/**
 * Postpones the `RangeError`. An outermost call gets only one, even if several chains exceed a
 * limit.
 */
function reportLoop(feed: Feed, limit: number, origins: Origin[]): void {
  if (feed.dispatcher.unhandled?.some((each) => each.isFeedbackLoop)) return;
  const error = new RangeError(
    `Feedback loop: subscribers emitted on their own event more than ${limit} times in one ` +
      `call. The extra emits were refused.${describeOrigins(origins)}`,
  );
  postpone(feed, { ...originOf(feed), error, isFeedbackLoop: true });
}
