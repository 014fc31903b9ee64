import { COMPLETED } from '../core/outcome.js';
import { feedOf } from '../core/registry.js';
import type { IEventOptions } from '../events/options.js';
import type { EventConsumer } from '../events/receiver.js';
import { SubEvent } from '../events/sub-event.js';
import { createPipe } from '../receive/pipe.js';
import type { ISubscribable } from '../receive/subscribable.js';
import { onAbort, type IAbortSignal } from '../support/abort.js';
import { checkOptions, checkSignal, hasOurTag } from '../support/checks.js';

/** Options of {@link fromObservable}: those of the `SubEvent` constructor, and `signal`. */
export interface IObservableOptions<T = unknown> extends IEventOptions<T> {
  /** Aborting it lets go of the source, and completes the consumer. */
  signal?: IAbortSignal;
}

/**
 * Subscribes at once, and retains what arrives, with or without subscribers. The consumer ends as
 * the source does, and completes if the source cancels it.
 *
 * @param source An RxJS-style or platform observable; or an event, consumer or view, which is
 * followed from its last value on.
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
  const signal = checkSignal('signal', checkOptions(options, '{ retain: 10 }').signal);
  const event = new SubEvent<T>(options);
  const pipe = createPipe(source, feedOf(event), () => signal?.aborted);
  const close = (): void => pipe.close(COMPLETED);
  if (!signal?.aborted) pipe.start(hasOurTag(source) || undefined, close);
  if (signal?.aborted) close();
  if (signal && !pipe.signal.aborted) onAbort(pipe.signal, onAbort(signal, close));
  return event.toConsumer();
}
