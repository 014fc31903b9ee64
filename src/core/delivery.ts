// T2: gives one value to its audience.
import type { Job, Gate } from './backlog.js';
import { isListening } from './cancel.js';
import type { Chain } from './chain.js';
import { guard, handleOrPostpone, handleRejection, postpone, originOf } from './errors.js';
import { isLive, NOBODY, type Feed, type Subscriber } from './feed.js';
import { oldestLive } from './max-subs.js';
import type { EmitSettings, ErrorHandler, ErrorSettings } from './settings.js';
import { announceCommit } from './watchers.js';

/** A clock that throws keeps the value from the history, but not from the subscribers. */
export function retain(feed: Feed, value: unknown): void {
  try {
    feed.history.add(value);
  } catch (error) {
    postpone(feed, { ...originOf(feed), error });
  }
}

/** T6: calls one subscriber, unless it is cancelled. Its throw costs nobody else the value. */
export function serve(
  feed: Feed,
  subscriber: Subscriber,
  value: unknown,
  emit?: ErrorSettings,
): void {
  // Read first: a method call would hand out the subscriber as `this`.
  const { callback } = subscriber;
  if (callback === undefined) return;
  try {
    const result = callback(value);
    if (result !== undefined) handleRejection(feed, subscriber, result, emit);
  } catch (error) {
    handleOrPostpone(feed, subscriber, error, emit);
  }
}

/** An emit in the backlog: a value with its audience, and how far it has got. */
export class Delivery implements Job {
  behind: Job | undefined = undefined;
  /** The audience is the first `size` of these. */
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

  /** `emitAsync` may have settled by the time of a rejection that it does not wait for. */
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

  /** T8: `async` serves one subscriber in a turn, and `next` all of them. */
  serveTurn(): boolean {
    if (this.settings.schedule === 'async') {
      if (this.hasNext()) this.serveNext();
      if (this.hasNext()) return false;
    }
    this.serveAll();
    return true;
  }

  hasNext(): boolean {
    const { maxSubs } = this.feed.settings;
    if (maxSubs !== undefined && this.next === 0) {
      this.subscribers = oldestLive(this.subscribers, this.size, maxSubs);
      this.size = this.subscribers.length;
    }
    while (this.next < this.size && !isLive(this.subscribers[this.next])) this.next++;
    return this.next < this.size;
  }

  /** Call `hasNext` first. */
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
