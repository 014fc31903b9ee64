import { handleRejection } from '../core/errors.js';
import type { Feed, Subscriber } from '../core/feed.js';

/** A relay's own subscription, with the feed that it was made on. */
export interface Upstream {
  readonly feed: Feed;
  readonly subscriber: Subscriber;
}

/**
 * A subscriber of a relay, such as an operator, throws into the delivery that reached the relay.
 * This sends the promise that it returns the same way.
 */
export class PromiseRoute {
  private cause: Upstream | undefined = undefined;

  /** Calls a handler of `upstream`. */
  serve(upstream: Upstream, handler: (given: unknown) => void, given?: unknown): void {
    const outer = this.cause;
    this.cause = upstream;
    try {
      handler(given);
    } finally {
      this.cause = outer;
    }
  }

  /** The relay's `onPromise` setting. */
  readonly onPromise = (promise: unknown): void => {
    if (this.cause === undefined) return;
    const { feed, subscriber } = this.cause;
    const job = feed.dispatcher.current;
    const onError = job?.caller === subscriber ? job.onError : undefined;
    handleRejection(feed, subscriber, promise, { onError });
  };
}
