import type { EventConsumer } from '../../events/receiver.js';
import type { StateConsumer } from '../../events/state.js';
import { inputOf } from '../../foreign/bridge.js';
import { isState } from '../../foreign/readables.js';
import type { IReadable, IReadableState } from '../../receive/readable.js';
import { check, requireDuration } from '../../support/checks.js';
import { readOperatorOptions, type IOperatorOptions } from '../life-cycle/options.js';
import { Paced } from './paced.js';
import type { Pacer } from './pacer.js';

/** Options of {@link debounce}. */
export interface IDebounceOptions extends IOperatorOptions {
  /**
   * The longest delay in milliseconds when the source never pauses. The newest value is emitted
   * this long after the first value that was delayed. `maxWait` must be at least `ms`. By default
   * there is no limit.
   */
  maxWait?: number;
}

/**
 * Returns a state that takes the value of `source` once `source` has not emitted for `ms`
 * milliseconds. The state starts with the current value of `source`.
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
  options?: IDebounceOptions,
): StateConsumer<T>;
/**
 * Returns an event that emits the newest value of `source` once `source` has not emitted for `ms`
 * milliseconds. If `source` completes while a value is waiting, that value is emitted at once. A
 * value that `source` replays is not delayed. While the returned event has no subscribers, its
 * `lastEvent` is that of `source`.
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
  options?: IDebounceOptions,
): EventConsumer<T>;
export function debounce<T>(
  source: IReadable<T>,
  ms: number,
  options?: IDebounceOptions,
): EventConsumer<T> {
  const input = inputOf(source, 'source');
  requireDuration('ms', ms);
  const settings = readOperatorOptions(options);
  const expected = `a number from ${ms}, which is "ms"`;
  const maxWait = check('maxWait', options?.maxWait, 'number', expected, (wait) => wait >= ms);
  const paced = new Paced(input, settings, (pacer) => sendWhenStill(pacer, ms, maxWait));
  return paced.toConsumer(isState(source));
}

function sendWhenStill(pacer: Pacer, ms: number, maxWait = Infinity): () => void {
  const stillness = pacer.createTimer(ms, send);
  const deadline = pacer.createTimer(maxWait, send);
  function send(): void {
    stillness.stop();
    deadline.stop();
    pacer.sendPending();
  }
  return () => {
    stillness.restart();
    if (maxWait !== Infinity && !deadline.isRunning) deadline.restart();
  };
}
