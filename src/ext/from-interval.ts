import { checkDuration, reject } from '../checks.js';
import { startInterval } from '../core/host.js';
import type { IEmitOptions } from '../options.js';
import type { SubEventCount } from '../sub-event-count.js';
import { onDemand } from './on-demand.js';

/** Fires every `ms` milliseconds, from one timer that runs only while there are subscribers. */
export function fromInterval(ms: number, emitOptions?: IEmitOptions): SubEventCount<void> {
  const period = checkDuration('ms', ms) ?? reject('ms', 'a number from 0', ms);
  return onDemand<void>(emitOptions, (send) => startInterval(period, () => send()));
}
