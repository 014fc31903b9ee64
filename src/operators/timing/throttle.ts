import type { EventConsumer } from '../../events/receiver.js';
import type { StateConsumer } from '../../events/state.js';
import { inputOf } from '../../foreign/bridge.js';
import { isState } from '../../foreign/readables.js';
import type { IReadable, IReadableState } from '../../receive/readable.js';
import { checkBoolean, requireDuration } from '../../support/checks.js';
import { readOperatorOptions, type IOperatorOptions } from '../life-cycle/options.js';
import { Paced } from './paced.js';
import type { Pacer } from './pacer.js';

/** Options of {@link throttle}. */
export interface IThrottleOptions extends IOperatorOptions {
  /**
   * Whether the newest value that arrives during the `ms` milliseconds of waiting is emitted when
   * the wait is over. The default is `true`. With `false`, all such values are dropped, which is
   * useful for ignoring a double click. The throttle of a state can then keep an older value than
   * the state has.
   */
  trailing?: boolean;
}

/** Returns a state that follows `source`, but changes at most once every `ms` milliseconds. */
export function throttle<T>(
  source: IReadableState<T>,
  ms: number,
  options?: IThrottleOptions,
): StateConsumer<T>;
/**
 * Returns an event that emits at most one value of `source` every `ms` milliseconds. The first
 * value is emitted at once. Of the values that arrive in the next `ms` milliseconds, the newest is
 * emitted when that time is over. If `source` completes while a value is waiting, that value is
 * emitted at once. A value that `source` replays does not start a wait. While the returned event
 * has no subscribers, its `lastEvent` is that of `source`.
 *
 * @example
 * ```ts
 * import { throttle } from 'retained-events/operators';
 * const scrolled = new SubEvent<number>();
 * throttle(scrolled, 10).subscribe(console.log);
 * scrolled.emit(1); // → 1
 * scrolled.emit(2).emit(3); // → 3
 * ```
 */
export function throttle<T>(
  source: IReadable<T>,
  ms: number,
  options?: IThrottleOptions,
): EventConsumer<T>;
export function throttle<T>(
  source: IReadable<T>,
  ms: number,
  options?: IThrottleOptions,
): EventConsumer<T> {
  const input = inputOf(source, 'source');
  requireDuration('ms', ms);
  const settings = readOperatorOptions(options);
  const trailing = checkBoolean('trailing', options?.trailing) ?? true;
  const paced = new Paced(input, settings, (pacer) => sendOncePerWindow(pacer, ms, trailing));
  return paced.toConsumer(isState(source));
}

function sendOncePerWindow(pacer: Pacer, ms: number, trailing: boolean): () => void {
  const window = pacer.createTimer(ms, sendIfAny);
  function sendIfAny(): void {
    if (!pacer.hasPending) return;
    // Restart the timer before sending. Otherwise, if a subscriber emitted on the source, the new
    // value would find no timer running, and would pass unthrottled. A subscriber that throws would
    // also prevent the restart.
    window.restart();
    pacer.sendPending();
  }
  return () => {
    if (!window.isRunning) sendIfAny();
    else if (!trailing) pacer.takePending();
  };
}
