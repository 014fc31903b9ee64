import { COMPLETED } from '../core/outcome.js';
import { feedOf } from '../core/registry.js';
import type { IEventOptions } from '../events/options.js';
import type { EventConsumer } from '../events/receiver.js';
import { SubEvent } from '../events/sub-event.js';
import { createPipe } from '../receive/pipe.js';
import type { ISubscribable } from '../receive/subscribable.js';
import { onAbort, type IAbortSignal } from '../support/abort.js';
import { checkOptionsWithSignal, checkSignal, isOfThisPackage } from '../support/checks.js';

/** Options of {@link fromObservable}: the options of the `SubEvent` constructor, plus `signal`. */
export interface IObservableOptions<T = unknown> extends IEventOptions<T> {
  /** Aborting this signal unsubscribes from the source, and completes the returned consumer. */
  signal?: IAbortSignal;
}

/**
 * Subscribes to `source` immediately, and returns a consumer (a read-only event) of its values. The
 * consumer retains the last value, or as many as the `retain` option says, even while it has no
 * subscribers.
 *
 * The consumer completes or fails when `source` does. The consumer also completes if `source` is an
 * event that cancels the subscription, for example with `cancelAll`.
 *
 * @param source An RxJS-style or platform observable, or an event, consumer or view of this
 * package. If an event, consumer or view has a last value, the returned consumer starts with that
 * value.
 *
 * @example
 * ```ts
 * import { fromObservable } from 'retained-events/ext';
 * const numbers = new SubEvent<number>();
 * const lastOdd = fromObservable(numbers.filter((n) => n % 2 === 1));
 * numbers.emit(1).emit(2);
 * console.log(lastOdd.lastEvent); // → 1
 * ```
 */
export function fromObservable<T>(
  source: ISubscribable<T>,
  options?: IObservableOptions<T>,
): EventConsumer<T> {
  const signal = checkSignal('signal', checkOptionsWithSignal(options, '{ retain: 10 }').signal);
  const event = new SubEvent<T>(options);
  const pipe = createPipe(source, feedOf(event), () => signal?.aborted);
  const close = (): void => pipe.close(COMPLETED);
  if (!signal?.aborted) pipe.start(isOfThisPackage(source) || undefined, close);
  if (signal?.aborted) close();
  if (signal && !pipe.signal.aborted) onAbort(pipe.signal, onAbort(signal, close));
  return event.toConsumer();
}
