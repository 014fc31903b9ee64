import { cancel } from './core/membership.js';
import type { Subscriber } from './core/timeline.js';
import { dispose } from './symbols.js';

/** The handle that `subscribe` and `once` return. */
export class Subscription {
  readonly #subscriber: Subscriber;

  /** @internal */
  constructor(subscriber: Subscriber) {
    this.#subscriber = subscriber;
  }

  /** Whether the subscriber can still receive. */
  get live(): boolean {
    return this.#subscriber.timeline !== undefined;
  }

  /** The opposite of {@link live}, under the name that RxJS uses. */
  get closed(): boolean {
    return !this.live;
  }

  /** The `name` option that the subscription was made with. */
  get name(): string | undefined {
    return this.#subscriber.details?.name;
  }

  /**
   * Stops the subscriber at once: it gets nothing more, not even events that are already queued.
   * @returns Whether the subscription was live.
   */
  cancel(): boolean {
    return cancel(this.#subscriber);
  }

  /** {@link cancel}, under the name that RxJS, Angular and Svelte call. */
  unsubscribe(): void {
    this.cancel();
  }

  /** Cancels the subscription at the end of a `using` block. */
  [dispose](): void {
    this.cancel();
  }

  /** Names the class, and keeps Vue from wrapping the object in a proxy. */
  get [Symbol.toStringTag](): string {
    return 'Subscription';
  }
}
