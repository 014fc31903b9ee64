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
  /** With `false`, the values inside the window are dropped, as for a double click. */
  trailing?: boolean;
}

/** The state that follows `source`, but changes at most once in `ms` milliseconds. */
export function throttle<T>(
  source: IReadableState<T>,
  ms: number,
  options?: IThrottleOptions,
): StateConsumer<T>;
/**
 * Gives the first value at once, and then at most one in `ms` milliseconds: the newest. When
 * the source completes, a value that is held back is given at once.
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
    // First, so that a subscriber that throws or emits finds the window open.
    window.restart();
    pacer.sendPending();
  }
  return () => {
    if (!window.isRunning) sendIfAny();
    else if (!trailing) pacer.takePending();
  };
}
