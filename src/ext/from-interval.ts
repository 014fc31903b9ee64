import type { SubEventCount } from '../events/sub-event-count.js';
import { requireDuration } from '../support/checks.js';
import { startInterval } from '../support/host.js';
import { onDemand } from './on-demand.js';
import { readTimerOptions, type ITimerOptions } from './options.js';

/**
 * Creates an event that emits `undefined` every `ms` milliseconds. All subscribers share one timer,
 * which runs only while the event has subscribers.
 *
 * @example
 * ```ts
 * import { fromInterval } from 'retained-events/ext';
 * fromInterval(10).once(() => console.log('tick')); // → tick
 * ```
 */
export function fromInterval(ms: number, options?: ITimerOptions): SubEventCount<void> {
  const period = requireDuration('ms', ms);
  const onTimer = readTimerOptions(options);
  return onDemand<void>(options, (send) => startInterval(period, () => send(), onTimer));
}
