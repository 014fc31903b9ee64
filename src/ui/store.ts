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

/** All its subscribers share one subscription, so that they get the same value from a `map`. */
export class Store {
  /** Has the store's subscribers, and retains their snapshot while there are any. */
  private readonly relay: Feed;
  private upstream: Subscriber | undefined;
  private readonly route = new PromiseRoute();
  private readonly invalidators = new Set<() => void>();
  /** How many `subscribe` calls are under way. They keep the store connected, as subscribers do. */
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
    this.relay = new Feed(settings, new LastValue());
  }

  get snapshot(): unknown {
    return readLastOrUndefined(this.relay.count > 0 ? this.relay : this.source);
  }

  /** @param invalidate Svelte's: called on all subscribers before the first of them gets a value. */
  subscribe(fn: Callback, invalidate: (() => void) | undefined): () => void {
    const comesLate = !this.isConnected && this.hasSourceEnded;
    // A function of its own, since one may be given for several subscriptions.
    const invalidator = (): void => invalidate?.();
    const onCancel = (): void => void this.invalidators.delete(invalidator);
    const subscriber = createSubscriber(this.relay, fn, { onCancel });
    if (invalidate) this.invalidators.add(invalidator);
    this.joining++;
    try {
      join(this.relay, subscriber, 1);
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

  /** Whether a subscription would end at once. A foreign source that has completed may start again. */
  private get hasSourceEnded(): boolean {
    const { source } = this;
    return source instanceof Bridge ? source.hasFailed : endOf(source) !== undefined;
  }

  /** Also after a stop has ended the subscription: a newcomer then brings everyone up to date. */
  private connect(): void {
    const { source, relay } = this;
    if (this.isConnected) return;
    if (relay.count === 0) relay.history.add(readLastOrUndefined(source));
    if (this.hasSourceEnded) return;

    let catchingUp = true;
    let completed = false;
    const onValue = (value: unknown): void => {
      const isKnown = catchingUp && Object.is(value, relay.history.recall(0));
      catchingUp = false;
      if (!isKnown) this.publish(value);
    };
    const take = (value: unknown): void => this.route.serve(upstream, onValue, value);
    this.upstream = createSubscriber(source.feed, take, {
      observer: { complete: () => (completed = true) },
      onCancel: () => {
        // After the end the subscribers stay, and so does their snapshot.
        if (!completed && currentEndOf(source) === undefined) cancelAll([relay]);
      },
    });
    const upstream = { feed: source.feed, subscriber: this.upstream };
    joinInput(source, this.upstream, 1);
    catchingUp = false;
  }

  private disconnectIfUnused(): void {
    if (this.relay.count > 0 || this.joining > 0) return;
    const { upstream } = this;
    this.upstream = undefined;
    this.relay.history.keepNewest(0);
    if (upstream) cancel(upstream);
  }

  private publish(value: unknown): void {
    try {
      for (const invalidate of [...this.invalidators]) invalidate();
    } finally {
      emit(this.relay, value);
    }
  }

  /** Lets the source's failure reach a late subscriber, after its value. */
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
