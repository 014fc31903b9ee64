import { cancel } from '../core/cancel.js';
import { isLive, type Subscriber } from '../core/feed.js';
import { rejectStranger } from '../support/checks.js';
import { dispose, inspect } from '../support/symbols.js';

/**
 * The handle that `subscribe` and `once` return.
 *
 * @example
 * ```ts
 * const subscription = new SubEvent().subscribe(console.log);
 * subscription.cancel();
 * console.log(subscription.live); // → false
 * ```
 */
export class Subscription {
  readonly #subscriber: Subscriber;

  /** @internal */
  constructor(subscriber: Subscriber) {
    this.#subscriber = subscriber;
  }

  /** Whether the subscriber can still receive. */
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
   * Stops the subscriber at once: it gets nothing more, not even values that are already queued.
   * @returns Whether the subscription was live.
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

  /** {@link cancel}, under the name that RxJS, Angular and Svelte call. */
  unsubscribe(): void {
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
   * Names the class, and keeps Vue from wrapping the object in a proxy.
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
   * Throws an error that names the cause if `handle` is a proxy, or the method was detached.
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
