import { dispose } from '../support/symbols.js';
import { reject } from './checks.js';
import { cancel, isLive, type Subscriber } from './subscriber.js';

/**
 * The object that `subscribe` and `once` return. Use it to cancel the subscription.
 *
 * @example
 * ```ts
 * const subscription = new SubEvent().subscribe(console.log);
 * console.log(subscription.cancel(), subscription.live); // → true false
 * ```
 */
export class Subscription {
  readonly #subscriber: Subscriber;

  /** @internal */
  constructor(subscriber: Subscriber) {
    this.#subscriber = subscriber;
  }

  /** Whether the subscription is active. It is `false` once the subscription has been cancelled. */
  get live(): boolean {
    return isLive(Subscription.subscriberOf(this));
  }

  /**
   * Cancels the subscription at once. The subscriber receives nothing more, not even values that
   * are already waiting for delivery.
   * @returns `true` if the subscription was active until this call.
   */
  cancel(): boolean {
    return cancel(Subscription.subscriberOf(this));
  }

  /** Does the same as {@link cancel}. RxJS, Angular and Svelte call the method by this name. */
  unsubscribe(): void {
    cancel(Subscription.subscriberOf(this));
  }

  /**
   * Cancels the subscription at the end of a `using` block.
   * @group Protocols
   */
  [dispose](): void {
    cancel(Subscription.subscriberOf(this));
  }

  /**
   * The name of the class. Having this tag also keeps Vue from wrapping the object in a proxy.
   * @group Protocols
   */
  get [Symbol.toStringTag](): string {
    return 'Subscription';
  }

  /**
   * Returns the subscriber of `handle`, or throws an error that names the likely cause.
   * @internal
   */
  private static subscriberOf(handle: Subscription): Subscriber {
    try {
      return handle.#subscriber;
    } catch {
      return reject('this', 'a Subscription');
    }
  }
}
