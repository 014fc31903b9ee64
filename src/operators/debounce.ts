import type { EventConsumer } from '../events/receiver.js';
import type { StateConsumer } from '../events/state.js';
import type { IReadable, IReadableState } from '../receive/readable.js';
import type { IOperatorOptions } from './options.js';
import { pace } from './paced.js';

/**
 * The state that follows `source` once that has been still for `ms` milliseconds.
 *
 * @example
 * ```ts
 * import { debounce } from 'retained-events/operators';
 * const query = new StateEvent('a');
 * debounce(query, 10).subscribe(console.log); // → a
 * query.emit('ab').emit('abc'); // → abc
 * ```
 */
export function debounce<T>(
  source: IReadableState<T>,
  ms: number,
  options?: IOperatorOptions,
): StateConsumer<T>;
/**
 * Gives a value once `ms` milliseconds have passed without a newer one. When the source completes,
 * the pending value is given at once.
 *
 * @example
 * ```ts
 * import { debounce } from 'retained-events/operators';
 * const sizes = new SubEvent<number>();
 * debounce(sizes, 10).subscribe(console.log);
 * sizes.emit(1).emit(2); // → 2
 * ```
 */
export function debounce<T>(
  source: IReadable<T>,
  ms: number,
  options?: IOperatorOptions,
): EventConsumer<T>;
export function debounce<T>(
  source: IReadable<T>,
  ms: number,
  options?: IOperatorOptions,
): EventConsumer<T> {
  return pace(source, ms, options, (pacer) => pacer.restartTimer(() => pacer.sendPending()));
}
