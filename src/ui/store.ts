import { cancel, cancelAll } from '../core/cancel.js';
import { emit } from '../core/emit.js';
import { createSubscriber, Feed, isLive, type Callback, type Subscriber } from '../core/feed.js';
import { LastValue } from '../core/history.js';
import { join } from '../core/join.js';
import { createSettings } from '../core/settings.js';
import { currentEndOf, endOf, type Source } from '../core/source.js';
import { Bridge, joinInput } from '../foreign/bridge.js';
import { PromiseRoute } from '../receive/promise-route.js';
import { readLastOrUndefined } from '../receive/read.js';

/**
 * The implementation of `toStore`. All subscribers of a store share one subscription to the source.
 * A `map` therefore runs once for each value, and all subscribers get the same result.
 */
export class Store {
  /**
   * The feed that the store's subscribers join. While the store has subscribers, this feed retains
   * the store's value.
   */
  private readonly feed: Feed;
  /** The store's one subscription to the source. */
  private upstream: Subscriber | undefined;
  private readonly route = new PromiseRoute();
  private readonly invalidators = new Set<() => void>();
  /**
   * The number of `subscribe` calls in progress. During such a call the store stays subscribed to
   * the source, even if the feed has no subscriber at that moment.
   */
  private joining = 0;

  constructor(private readonly source: Source) {
    const settings = createSettings({
      name: source.feed.name,
      onPromise: this.route.onPromise,
      onSubscribe: () => {
        this.connect();
        return () => this.disconnectIfUnused();
      },
    });
    this.feed = new Feed(settings, new LastValue());
  }

  get snapshot(): unknown {
    return readLastOrUndefined(this.feed.count > 0 ? this.feed : this.source);
  }

  /**
   * @param invalidate The second callback that Svelte passes. For each new value, the `invalidate`
   * callbacks of all subscribers are called before any subscriber gets the value.
   */
  subscribe(fn: Callback, invalidate: (() => void) | undefined): () => void {
    const comesLate = !this.isConnected && this.hasSourceEnded;
    // The wrapper keeps two subscriptions apart in the set, even if they pass the same callback.
    const invalidator = (): void => invalidate?.();
    const onCancel = (): void => void this.invalidators.delete(invalidator);
    const subscriber = createSubscriber(this.feed, fn, { onCancel });
    if (invalidate) this.invalidators.add(invalidator);
    this.joining++;
    try {
      join(this.feed, subscriber, 1);
    } finally {
      this.joining--;
      this.disconnectIfUnused();
    }
    if (comesLate) this.passOnFailure(subscriber);
    return () => void cancel(subscriber);
  }

  private get isConnected(): boolean {
    return this.upstream !== undefined && isLive(this.upstream);
  }

  /**
   * Whether a new subscription to the source would end at once. For a foreign source only a failure
   * counts, because a completed foreign source can start again for a new subscriber, as an operator
   * of another copy of this package does.
   */
  private get hasSourceEnded(): boolean {
    const { source } = this;
    return source instanceof Bridge ? source.hasFailed : endOf(source) !== undefined;
  }

  /**
   * Subscribes to the source, unless the store is connected. This method runs for every new
   * subscriber of the store, and not only for the first, because a completed subscription can
   * sometimes be made again. For example, with `toStore(state.takeUntil(clicks))`, a click
   * completes only the subscriptions that exist at that moment. The store's next subscriber
   * connects the store again, and the replay then also brings the store's older subscribers up to
   * date.
   */
  private connect(): void {
    const { source, feed } = this;
    if (this.isConnected) return;
    if (feed.count === 0) feed.history.add(readLastOrUndefined(source));
    if (this.hasSourceEnded) return;

    let catchingUp = true;
    let completed = false;
    const onValue = (value: unknown): void => {
      const isKnown = catchingUp && Object.is(value, feed.history.recall(0));
      catchingUp = false;
      if (!isKnown) this.publish(value);
    };
    const take = (value: unknown): void => this.route.serve(upstream, onValue, value);
    this.upstream = createSubscriber(source.feed, take, {
      observer: { complete: () => (completed = true) },
      onCancel: () => {
        // If the source cancelled this subscription without ending, as `cancelAll` does, cancel the
        // store's subscribers too. If the source ended, the store's subscribers stay subscribed and
        // keep their last value.
        if (!completed && currentEndOf(source) === undefined) cancelAll([feed]);
      },
    });
    const upstream = { feed: source.feed, subscriber: this.upstream };
    joinInput(source, this.upstream, 1);
    catchingUp = false;
  }

  private disconnectIfUnused(): void {
    if (this.feed.count > 0 || this.joining > 0) return;
    const { upstream } = this;
    this.upstream = undefined;
    this.feed.history.keepNewest(0);
    if (upstream) cancel(upstream);
  }

  private publish(value: unknown): void {
    try {
      for (const invalidate of [...this.invalidators]) invalidate();
    } finally {
      emit(this.feed, value);
    }
  }

  /**
   * Makes the source's failure known, for a subscriber that joined the store after the source had
   * ended, and has just received the store's value. A store's subscriber cannot be given a failure.
   * So this method subscribes to the source without an `error` handler, and the failure goes to the
   * source's `onError`. Without an `onError`, `subscriber` is cancelled, and the store's
   * `subscribe` throws the failure.
   */
  private passOnFailure(subscriber: Subscriber): void {
    try {
      joinInput(
        this.source,
        createSubscriber(this.source.feed, () => {}),
        0,
      );
    } catch (error) {
      cancel(subscriber);
      throw error;
    }
  }
}
