import { cancel } from '../core/cancel.js';
import { isLive, type Subscriber } from '../core/feed.js';
import { rejectStranger } from '../support/checks.js';
import { dispose, inspect } from '../support/symbols.js';

/**
 * The object that `subscribe` and `once` return. Use it to cancel the subscription.
 *
 * @example
 * ```ts
 * const subscription = new SubEvent().subscribe(console.log);
 * subscription.cancel();
 * console.log(subscription.live); // → false
 * ```
 */
export class Subscription {
  // Events keep their private state in a `WeakMap`, but adding a key to a `WeakMap` is slow.
  // Subscriptions are created far more often than events, so this class uses a private field.
  readonly #subscriber: Subscriber;

  /** @internal */
  constructor(subscriber: Subscriber) {
    this.#subscriber = subscriber;
  }

  /** Whether the subscription is still active, so that the subscriber can receive values. */
  get live(): boolean {
    return isLive(Subscription.subscriberOf(this));
  }

  /** The opposite of {@link live}, under the name that RxJS uses. */
  get closed(): boolean {
    return !this.live;
  }

  /** The `name` option that the subscription was made with. */
  get name(): string | undefined {
    return Subscription.subscriberOf(this).details?.name;
  }

  /**
   * Cancels the subscription at once. The subscriber receives nothing more, not even values that
   * were emitted earlier and are still waiting to be delivered.
   * @returns `true` if the subscription was active, and `false` if it had already ended.
   *
   * @example
   * ```ts
   * const subscription = new SubEvent().subscribe(console.log);
   * console.log(subscription.cancel(), subscription.cancel()); // → true false
   * ```
   */
  cancel(): boolean {
    return cancel(Subscription.subscriberOf(this));
  }

  /** Does the same as {@link cancel}, under the name that RxJS, Angular and Svelte call. */
  unsubscribe(): void {
    // This call throws a helpful error if the method was detached from its subscription.
    Subscription.subscriberOf(this);
    this.cancel();
  }

  /**
   * Cancels the subscription at the end of a `using` block.
   * @group Protocols
   */
  [dispose](): void {
    Subscription.subscriberOf(this);
    this.cancel();
  }

  /**
   * The name of the class. Having this tag also stops Vue from wrapping the object in a proxy.
   * @group Protocols
   */
  get [Symbol.toStringTag](): string {
    return 'Subscription';
  }

  /** @internal */
  [inspect](): string {
    return #subscriber in this ? `Subscription { live: ${this.live} }` : 'Subscription {}';
  }

  /**
   * Returns the subscriber of `handle`. Reading the private field fails if `handle` is a proxy, or
   * if a method was called without its object. The engine's error is then replaced with an error
   * that names the likely cause.
   * @internal
   */
  private static subscriberOf(handle: Subscription): Subscriber {
    try {
      return handle.#subscriber;
    } catch {
      return rejectStranger('this', 'a Subscription', handle);
    }
  }
}
