import { dispose } from '../support/symbols.js';
import { cancel, isLive, type Subscriber } from './subscriber.js';

/**
 * The handle that `subscribe` and `once` return.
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

  /** Whether the subscriber can still receive. */
  get live(): boolean {
    return isLive(this.#subscriber);
  }

  /**
   * Stops the subscriber at once: it gets nothing more, not even values that are already queued.
   * @returns Whether the subscription was live.
   */
  cancel(): boolean {
    return cancel(this.#subscriber);
  }

  /** {@link cancel}, under the name that RxJS, Angular and Svelte call. */
  unsubscribe(): void {
    this.cancel();
  }

  /**
   * Cancels the subscription at the end of a `using` block.
   * @group Protocols
   */
  [dispose](): void {
    this.cancel();
  }

  /**
   * Names the class, and keeps Vue from wrapping the object in a proxy.
   * @group Protocols
   */
  get [Symbol.toStringTag](): string {
    return 'Subscription';
  }
}
