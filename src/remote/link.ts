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
  /** Aborting it cancels. */
  signal?: IAbortSignal;
  /**
   * Takes a message that cannot be used or sent, and what the target's subscribers leave unhandled.
   * Without it, these are thrown from a microtask.
   */
  // eslint-disable-next-line @typescript-eslint/no-explicit-any -- a handler picks its own error type
  onError?: (error: any) => void;
}

/**
 * The lifetime and the errors of one `expose` or `mirror`. It is live from its construction on.
 * @internal
 */
export class Link {
  readonly signal: IAbortSignal | undefined;
  private readonly onError: ((error: unknown) => void) | undefined;
  /** Subscribed to a feed of its own, since a link outlives the end of its source. */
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

  /** Runs `setUp` unless the signal is aborted. If that throws, nothing is left behind. */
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

  onCancel(cleanup: () => void): void {
    whenCancelled(this.lifeline, () => this.guard(cleanup));
  }

  toSubscription(): Subscription {
    return new Subscription(this.lifeline);
  }

  /** Runs a task from which nothing may be thrown into the transport's code. */
  guard(task: () => void): void {
    try {
      task();
    } catch (error) {
      this.report(error);
    }
  }

  report(error: unknown): void {
    const { onError } = this;
    if (onError) runApart(() => onError(error));
    else throwInMicrotask(error);
  }
}

/**
 * A name that no other thread or machine will have. It need not be secret.
 * @internal
 */
export function createId(): string {
  return [Date.now(), Math.random() * 2 ** 52, Math.random() * 2 ** 52]
    .map((part) => Math.floor(part).toString(36))
    .join('');
}
