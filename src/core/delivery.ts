// Gives one value to its audience.
import { isListening } from './cancel.js';
import { handleOrHold, handleRejection, type ErrorSettings } from './errors.js';
import { isLive, NOBODY, type Feed, type Subscriber } from './feed.js';
import { oldestLive } from './max-subs.js';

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
    handleOrHold(feed, subscriber, error, emit);
  }
}

/** A value with its audience (T2), and how far it has got. */
export class Delivery {
  /** The audience is the first `size` of these. */
  private subscribers = NOBODY;
  private size = 0;
  private next = 0;
  served = 0;

  constructor(
    readonly feed: Feed,
    readonly value: unknown,
  ) {}

  fixAudience(subscribers: Subscriber[]): void {
    this.subscribers = subscribers;
    this.size = subscribers.length;
  }

  get audience(): Subscriber[] {
    return this.subscribers.slice(0, this.size);
  }

  /** The subscriber that was called last. */
  get current(): Subscriber | undefined {
    return this.subscribers[this.next - 1];
  }

  hasNext(): boolean {
    if (this.next === 0) this.applyMaxSubs();
    while (this.next < this.size && !isLive(this.subscribers[this.next])) this.next++;
    return this.next < this.size;
  }

  /** Call `hasNext` first. */
  serveNext(emit: ErrorSettings): void {
    const subscriber = this.subscribers[this.next++];
    if (!isListening(subscriber)) return;
    this.served++;
    serve(this.feed, subscriber, this.value, emit);
  }

  serveRest(emit: ErrorSettings): void {
    while (this.hasNext()) this.serveNext(emit);
  }

  private applyMaxSubs(): void {
    const { maxSubs } = this.feed.settings;
    if (maxSubs === undefined) return;
    this.subscribers = oldestLive(this.subscribers, this.size, maxSubs);
    this.size = this.subscribers.length;
  }
}
