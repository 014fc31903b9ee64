// This folder has the code that `expose` and `mirror` share between ports and MQTT. Read this file
// first. Then read exposed.ts and follow.ts for the owner's side, and mirror.ts for the mirror's side.
import { cancel, isListening, whenCancelled } from '../core/cancel.js';
import { createSubscriber, Feed, type Subscriber } from '../core/feed.js';
import { LastValue } from '../core/history.js';
import { join } from '../core/join.js';
import { DEFAULT_SETTINGS } from '../core/settings.js';
import { Subscription } from '../receive/subscription.js';
import type { IAbortSignal } from '../support/abort.js';
import { checkFunction, checkSignal } from '../support/checks.js';
import { runApart, throwInMicrotask } from '../support/host.js';

/** The options that every `expose` and `mirror` takes. */
export interface ILinkOptions {
  /** Aborting this signal stops the `expose` or `mirror`, as a call of `cancel()` does. */
  signal?: IAbortSignal;
  /**
   * Receives the error when a value cannot be sent, or a received message cannot be used. It also
   * receives what a subscriber of a mirror's target throws, but not a rejection. Without `onError`,
   * these errors are thrown from a microtask, as uncaught errors.
   */
  // eslint-disable-next-line @typescript-eslint/no-explicit-any -- a handler picks its own error type
  onError?: (error: any) => void;
}

/**
 * Represents one call of `expose` or `mirror`. A link tracks whether the call has been cancelled,
 * runs the functions that were passed to `onCancel`, and reports errors. A link is live from its
 * construction until it is cancelled or its signal is aborted.
 * @internal
 */
export class Link {
  readonly signal: IAbortSignal | undefined;
  private readonly onError: ((error: unknown) => void) | undefined;
  /**
   * A subscriber that receives no values, and exists only to be cancelled. The link is live as long
   * as this subscriber is live. The subscriber joins a private feed, and not the exposed source.
   * The end of the source would cancel the subscriber, but the link must stay live after that end.
   */
  private readonly lifeline: Subscriber;

  constructor(options: ILinkOptions) {
    const feed = new Feed(DEFAULT_SETTINGS, new LastValue());
    this.signal = checkSignal('signal', options.signal);
    this.onError = checkFunction('onError', options.onError);
    this.lifeline = createSubscriber(feed, () => {}, { signal: this.signal });
    join(feed, this.lifeline, 0);
  }

  get isLive(): boolean {
    return isListening(this.lifeline);
  }

  /**
   * Runs `setUp`, unless the signal is already aborted. If `setUp` throws, the link is cancelled
   * before the error is rethrown, so that the functions that `setUp` has already passed to
   * `onCancel` can undo its work.
   */
  start(setUp: () => void): void {
    try {
      if (this.isLive) setUp();
    } catch (error) {
      this.cancel();
      throw error;
    }
  }

  cancel(): boolean {
    return cancel(this.lifeline);
  }

  /** Runs `cleanup` when the link is cancelled, or at once if the link is already cancelled. */
  onCancel(cleanup: () => void): void {
    whenCancelled(this.lifeline, () => this.guard(cleanup));
  }

  toSubscription(): Subscription {
    return new Subscription(this.lifeline);
  }

  /**
   * Runs `task`, and reports any error instead of throwing it. Use this method in the callbacks of
   * a port or an MQTT client, where a throw would interrupt the port's or the client's own code.
   */
  guard(task: () => void): void {
    try {
      task();
    } catch (error) {
      this.report(error);
    }
  }

  /**
   * Passes the error to the `onError` option. Without that option, the error is thrown from a
   * microtask. An error that `onError` itself throws is also thrown from a microtask.
   */
  report(error: unknown): void {
    const { onError } = this;
    if (onError) runApart(() => onError(error));
    else throwInMicrotask(error);
  }
}

/**
 * Returns an id that is, in practice, unique among all threads and machines. `Math.random` is good
 * enough, because the id does not have to be secret.
 * @internal
 */
export function createId(): string {
  return [Date.now(), Math.random() * 2 ** 52, Math.random() * 2 ** 52]
    .map((part) => Math.floor(part).toString(36))
    .join('');
}
