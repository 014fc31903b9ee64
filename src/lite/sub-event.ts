import { COMPLETED, failure, NONE } from '../core/outcome.js';
import { dispose } from '../support/symbols.js';
import { isGiven, readOptions, reject } from './checks.js';
import { emit, endFeeds } from './feed.js';
import type { IEventOptions } from './options.js';
import { Order } from './order.js';
import { EventConsumer, Receiver } from './receiver.js';
import { feedOfSender, senders } from './registry.js';
import { cancelAll } from './subscriber.js';

/** @internal */
export const MAIN_ONLY = {
  replay: true,
  maxAge: true,
  now: true,
  maxSubs: true,
  onSubscribe: true,
  onCancel: true,
  captureContext: true,
};

/**
 * An event that remembers its last value. Keep the event private, and give clients the result of
 * {@link toConsumer}.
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
  /**
   * Creates an event. By default, a new subscriber gets the last value only if it sets `emitLast`.
   */
  constructor(options?: IEventOptions) {
    super();
    const { name, emitLast, onError, retain } = readOptions(options, MAIN_ONLY);
    if (isGiven(retain) && retain !== 0 && retain !== 1) reject('retain', '0 or 1');
    senders.set(this, {
      name,
      emitLast,
      onError,
      order: new Order(),
      retains: retain !== 0,
      last: NONE,
      end: undefined,
      subscribers: [],
      count: 0,
    });
  }

  /**
   * Retains `data` as the last value, and delivers it to the current subscribers. If you emit from
   * inside a subscriber, `data` is delivered after the earlier values. If the event has completed
   * or failed, the call is ignored.
   *
   * @param options Not supported here. Only the main entry point, `retained-events`, has emit
   * options.
   * @throws The errors that subscribers threw and nothing handled, after all subscribers have been
   * called.
   */
  emit(data: T, options?: never): this {
    if (options !== undefined) {
      readOptions(options, { schedule: true, onError: true, onFinished: true });
    }
    emit(feedOfSender(this), data);
    return this;
  }

  /**
   * Completes the event. Each subscriber receives all earlier values, then its `complete` handler
   * is called, and then its subscription is cancelled.
   */
  complete(): void {
    endFeeds([feedOfSender(this)], COMPLETED);
  }

  /**
   * Ends the event with a failure. Each subscriber receives all earlier values, then its `error`
   * handler is called, and then its subscription is cancelled.
   *
   * @throws `reason`, if a subscriber has no `error` handler and the event has no `onError`.
   */
  error(reason: unknown): void {
    endFeeds([feedOfSender(this)], failure(reason));
  }

  /** Forgets the retained value. Values that are waiting for delivery are still delivered. */
  clearHistory(): void {
    feedOfSender(this).last = NONE;
  }

  /**
   * Cancels all subscriptions. The event stays usable.
   * @returns The number of subscriptions that were cancelled.
   */
  cancelAll(): number {
    return cancelAll(feedOfSender(this));
  }

  /**
   * Returns an object through which clients can read and subscribe to this event, but cannot emit.
   */
  toConsumer(): EventConsumer<T> {
    // This call names the cause if the method is detached.
    feedOfSender(this);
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
   * The name of the class. Having this tag also keeps Vue from wrapping the object in a proxy.
   * @group Protocols
   */
  override get [Symbol.toStringTag](): string {
    return 'SubEvent';
  }
}
