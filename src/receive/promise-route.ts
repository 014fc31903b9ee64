import { handleRejection } from '../core/errors.js';
import type { Feed, Subscriber } from '../core/feed.js';

/** The subscription that an operator or a store has on one of its inputs, with the input's feed. */
export interface Upstream {
  readonly feed: Feed;
  readonly subscriber: Subscriber;
}

/**
 * Decides where a rejection goes when a subscriber of an operator or a store returns a promise.
 *
 * Such a subscriber is usually called during the delivery of an input. If the subscriber throws and
 * the operator has no `onError`, the error travels up the stack to the input's error handling. A
 * rejection comes later, when that stack is gone. This class therefore records which input is
 * delivering, and hands the promise to that input, so that rejections go to the same place as
 * throws.
 */
export class PromiseRoute {
  /**
   * The subscription to the input that is delivering a value or an end at this moment, or
   * `undefined` if no input is delivering.
   */
  private cause: Upstream | undefined = undefined;

  /**
   * Calls `handler` with `given`, which is what the input has delivered, and sets `cause` to
   * `upstream` until the call returns.
   */
  serve(upstream: Upstream, handler: (given: unknown) => void, given?: unknown): void {
    const outer = this.cause;
    this.cause = upstream;
    try {
      handler(given);
    } finally {
      this.cause = outer;
    }
  }

  /**
   * The `onPromise` setting for the feed of the operator or store. It treats `promise` as if the
   * subscriber in `cause` had returned it to the input. A rejection then goes to the `onError` of
   * the emit that the input is delivering, or else to the input's own `onError`.
   */
  readonly onPromise = (promise: unknown): void => {
    if (this.cause === undefined) return;
    const { feed, subscriber } = this.cause;
    const job = feed.dispatcher.current;
    const onError = job?.caller === subscriber ? job.onError : undefined;
    handleRejection(feed, subscriber, promise, { onError });
  };
}
