import { COMPLETED, failure, NONE } from '../core/outcome.js';
import { dispose } from '../support/symbols.js';
import { readOptions } from './checks.js';
import { emit, endFeeds } from './feed.js';
import type { IEventOptions } from './options.js';
import { Order } from './order.js';
import { EventConsumer, Receiver } from './receiver.js';
import { feedOfSender, senders } from './registry.js';
import { cancelAll } from './subscriber.js';

const MAIN_ONLY = [
  'retain',
  'replay',
  'maxAge',
  'now',
  'maxSubs',
  'onSubscribe',
  'onCancel',
  'captureContext',
];

/**
 * An event that remembers its last value. Keep it to yourself, and hand out {@link toConsumer}.
 *
 * @typeParam T The values that it carries; `void` for none.
 *
 * @example
 * ```ts
 * const ready = new SubEvent<void>({ emitLast: true });
 * ready.emit();
 * ready.subscribe(() => console.log('started')); // → started
 * ```
 */
export class SubEvent<T = unknown> extends Receiver<T> {
  /** By default the last value is replayed only to the subscribers that ask for it. */
  constructor(options?: IEventOptions) {
    super();
    const { name, emitLast, onError } = readOptions(options, MAIN_ONLY);
    senders.set(this, {
      name,
      emitLast,
      onError,
      order: new Order(),
      last: NONE,
      end: undefined,
      subscribers: [],
      count: 0,
    });
  }

  /**
   * Retains `data` and delivers it to those subscribed at that moment. During a delivery it waits
   * behind the earlier values. After the end it is ignored.
   *
   * @param options Only the main entry takes any.
   * @throws What subscribers threw and nothing handled, once all of them have been served.
   */
  emit(data: T, options?: never): this {
    if (options !== undefined) readOptions(options, ['schedule', 'onError', 'onFinished']);
    emit(feedOfSender(this), data);
    return this;
  }

  /** Ends the event. Subscribers get all earlier values, then `complete`, and are cancelled. */
  complete(): void {
    endFeeds([feedOfSender(this)], COMPLETED);
  }

  /**
   * Ends the event with a failure. Subscribers get all earlier values, then `error`, and are
   * cancelled.
   *
   * @throws `reason`, if a subscriber has no `error` handler and the event has no `onError`.
   */
  error(reason: unknown): void {
    endFeeds([feedOfSender(this)], failure(reason));
  }

  /** Forgets the retained value. One that is on its way to subscribers still arrives. */
  clearHistory(): void {
    feedOfSender(this).last = NONE;
  }

  /**
   * Cancels all subscriptions. The event stays usable.
   * @returns How many there were.
   */
  cancelAll(): number {
    return cancelAll(feedOfSender(this));
  }

  /** A receive-only face of this event. */
  toConsumer(): EventConsumer<T> {
    return new EventConsumer(this);
  }

  /**
   * Completes the event at the end of a `using` block.
   * @group Protocols
   */
  [dispose](): void {
    endFeeds([feedOfSender(this)], COMPLETED);
  }

  /**
   * Names the class, and keeps Vue from wrapping the object in a proxy.
   * @group Protocols
   */
  override get [Symbol.toStringTag](): string {
    return 'SubEvent';
  }
}
