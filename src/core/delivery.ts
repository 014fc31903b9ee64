// Commits one value and delivers it. The commit retains the value and fixes its audience before any
// subscriber runs (T2). The audience is the subscribers that are linked at the commit. The delivery
// then calls the subscribers of that audience in order.
import type { Job, Gate } from './backlog.js';
import { isListening } from './cancel.js';
import type { Chain } from './chain.js';
import { guard, handleOrPostpone, handleRejection, postpone, originOf } from './errors.js';
import { isLive, NOBODY, type Feed, type Subscriber } from './feed.js';
import { oldestLive } from './max-subs.js';
import type { EmitSettings, ErrorHandler, ErrorSettings } from './settings.js';
import { announceCommit } from './watchers.js';

/**
 * Adds a value to the feed's history. With `maxAge`, the history calls the user's `now` function,
 * which can throw. The value is then not retained. The error is postponed, so that the value still
 * reaches the subscribers.
 */
export function retain(feed: Feed, value: unknown): void {
  try {
    feed.history.add(value);
  } catch (error) {
    postpone(feed, { ...originOf(feed), error });
  }
}

/**
 * Calls one subscriber with a value, unless the subscriber is cancelled. If the subscriber throws,
 * the error is handled or postponed, so that the other subscribers still get the value (T6).
 */
export function serve(
  feed: Feed,
  subscriber: Subscriber,
  value: unknown,
  emit?: ErrorSettings,
): void {
  // Calling `subscriber.callback(value)` would expose our internal record to the user as `this`.
  const { callback } = subscriber;
  if (callback === undefined) return;
  try {
    const result = callback(value);
    if (result !== undefined) handleRejection(feed, subscriber, result, emit);
  } catch (error) {
    handleOrPostpone(feed, subscriber, error, emit);
  }
}

/**
 * The job for one emit. It records the value, the audience, and which subscriber is to be served
 * next.
 */
export class Delivery implements Job {
  behind: Job | undefined = undefined;
  /**
   * The audience is the first `size` elements of this array. Later elements joined after the
   * commit.
   */
  protected subscribers = NOBODY;
  protected size = 0;
  private next = 0;
  private served = 0;

  constructor(
    protected readonly feed: Feed,
    protected readonly value: unknown,
    protected readonly settings: EmitSettings,
    readonly chain: Chain | undefined,
    readonly gate: Gate | undefined,
  ) {}

  get needsTurn(): boolean {
    return this.settings.schedule !== 'sync';
  }

  get caller(): Subscriber | undefined {
    return this.subscribers[this.next - 1];
  }

  /**
   * The handler for a rejection from further on: if an operator receives this emit, and a
   * subscriber of that operator returns a promise that rejects, the reason is passed to this
   * handler.
   *
   * The getter returns `undefined` for `emitAsync`, which is the only caller that sets `promises`.
   * Its `onError` merely collects errors for the promise that `emitAsync` returns. That promise
   * does not wait for an operator's subscribers, so an error that was collected late would be lost.
   */
  get onError(): ErrorHandler | undefined {
    return this.settings.promises === undefined ? this.settings.onError : undefined;
  }

  /** Retains the value and fixes its audience, before any subscriber runs. */
  commit(): void {
    const { feed, value } = this;
    retain(feed, value);
    this.subscribers = feed.subscribers;
    this.size = feed.subscribers.length;
    announceCommit(feed, value);
  }

  serveAll(): void {
    while (this.hasNext()) this.serveNext();
    if (this.settings.onDelivered !== undefined) this.reportDelivered();
  }

  /** In one microtask, an `async` emit serves one subscriber, and a `next` emit serves all (T8). */
  serveTurn(): boolean {
    if (this.settings.schedule === 'async') {
      if (this.hasNext()) this.serveNext();
      if (this.hasNext()) return false;
    }
    this.serveAll();
    return true;
  }

  /**
   * Skips cancelled subscribers, and returns whether any subscriber remains to be served. Before
   * the first subscriber is served, it also narrows the audience to the oldest `maxSubs`
   * subscribers.
   */
  hasNext(): boolean {
    const { maxSubs } = this.feed.settings;
    if (maxSubs !== undefined && this.next === 0) {
      this.subscribers = oldestLive(this.subscribers, this.size, maxSubs);
      this.size = this.subscribers.length;
    }
    while (this.next < this.size && !isLive(this.subscribers[this.next])) this.next++;
    return this.next < this.size;
  }

  /** Serves the next subscriber. Call this only after `hasNext` has returned true. */
  serveNext(): void {
    const subscriber = this.subscribers[this.next++];
    if (!isListening(subscriber)) return;
    this.served++;
    serve(this.feed, subscriber, this.value, this.settings);
  }

  private reportDelivered(): void {
    const { feed, settings, served, subscribers, size } = this;
    guard(feed, () => settings.onDelivered!(served, subscribers.slice(0, size)));
  }
}
