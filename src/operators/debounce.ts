import type { EventConsumer } from '../events/receiver.js';
import type { StateConsumer } from '../events/state.js';
import type { IOperatorOptions } from './options.js';
import { pace } from './paced.js';

/** The state that follows `source` once that has been still for `ms` milliseconds. */
export function debounce<T>(
  source: StateConsumer<T>,
  ms: number,
  options?: IOperatorOptions,
): StateConsumer<T>;
/**
 * Gives a value once `ms` milliseconds have passed without a newer one. When the source completes,
 * the pending value is given at once.
 */
export function debounce<T>(
  source: EventConsumer<T>,
  ms: number,
  options?: IOperatorOptions,
): EventConsumer<T>;
export function debounce<T>(
  source: EventConsumer<T>,
  ms: number,
  options?: IOperatorOptions,
): EventConsumer<T> {
  return pace(source, ms, options, (pacer) => pacer.restartTimer(() => pacer.sendPending()));
}
