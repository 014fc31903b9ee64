import type { EventConsumer } from '../events/receiver.js';
import type { StateConsumer } from '../events/state.js';
import type { IReadable, IReadableState } from '../receive/readable.js';
import type { IOperatorOptions } from './options.js';
import { pace, type Pacer } from './paced.js';

/** The state that follows `source`, but changes at most once in `ms` milliseconds. */
export function throttle<T>(
  source: IReadableState<T>,
  ms: number,
  options?: IOperatorOptions,
): StateConsumer<T>;
/**
 * Gives the first value at once, and then at most one in `ms` milliseconds: the newest. The last
 * one is never lost: when the source completes, it is given at once.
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
  options?: IOperatorOptions,
): EventConsumer<T>;
export function throttle<T>(
  source: IReadable<T>,
  ms: number,
  options?: IOperatorOptions,
): EventConsumer<T> {
  return pace(source, ms, options, sendUnlessTiming);
}

function sendUnlessTiming(pacer: Pacer): void {
  if (pacer.isTiming || !pacer.hasPending) return;
  // First, so that a subscriber that throws or emits finds the window open.
  pacer.restartTimer(() => sendUnlessTiming(pacer));
  pacer.sendPending();
}
