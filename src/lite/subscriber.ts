// The record of one subscriber, and the functions that call it and cancel it.
import type { End } from '../core/outcome.js';
import type { IObserver } from '../receive/options.js';
import type { IAbortSignal } from '../support/abort.js';
import type { Feed } from './feed.js';
import type { Hook } from './order.js';

type Callback = (value: unknown) => unknown;

/**
 * One subscription. Cancelling clears `callback`, so the subscriber gets nothing more, even from a
 * delivery whose audience is already fixed (rule T5).
 */
export interface Subscriber {
  callback: Callback | undefined;
  feed: Feed | undefined;
  /** Whether the subscriber was added to the feed's `count`. A latecomer is never counted. */
  isCounted: boolean;
  /**
   * The fields that only some subscribers need. A separate object keeps plain subscribers small.
   */
  details: Details | undefined;
}

export interface Details {
  readonly name?: string;
  readonly signal?: IAbortSignal;
  readonly observer?: IObserver<unknown>;
  /** What runs at the cancel: the removal of the abort listener, `onCancel` and `onCount`. */
  readonly cleanups: Hook[];
}

export function isLive(subscriber: Subscriber): boolean {
  return subscriber.callback !== undefined;
}

/**
 * Returns whether the subscriber is live, after cancelling it if its signal has been aborted. The
 * signal is checked directly, because an abort listener that the user added earlier runs before
 * ours, and could emit on the event.
 */
export function isListening(subscriber: Subscriber): boolean {
  if (subscriber.details?.signal?.aborted) cancel(subscriber);
  return isLive(subscriber);
}

/**
 * Calls one subscriber with one value. If the subscriber throws, or returns a promise that rejects,
 * the error goes to the event's `onError` (rule T6). This function rethrows a thrown error if the
 * event has no `onError`, and also throws what `onError` itself throws.
 */
export function serve(
  { onError }: Feed,
  subscriber: Subscriber,
  value: unknown,
  callback = subscriber.callback,
): void {
  const { details } = subscriber;
  if (!isListening(subscriber)) return;
  try {
    const result = callback!(value) as PromiseLike<unknown> | undefined;
    if (typeof result?.then === 'function' && onError) {
      Promise.resolve(result).catch((error) => onError(error, details?.name));
    }
  } catch (error) {
    if (!onError) throw error;
    onError(error, details?.name);
  }
}

/**
 * Gives one subscriber the end, and then cancels the subscriber (rule T7). If the end is a failure
 * and the subscriber has no `error` method, the reason is treated as thrown by the subscriber.
 */
export function serveEnd(feed: Feed, subscriber: Subscriber, end: End): void {
  serve(feed, subscriber, undefined, () => {
    const observer = subscriber.details?.observer;
    try {
      if (!end.failed) return observer?.complete?.();
      if (observer?.error) return observer.error(end.reason);
      throw end.reason;
    } finally {
      cancel(subscriber);
    }
  });
}

/**
 * Cancels the subscriber, removes its abort listener, and calls its `onCancel`. Returns whether the
 * subscriber was live.
 */
export function cancel(subscriber: Subscriber): boolean {
  const { feed, details } = subscriber;
  if (!feed) return false;
  unlink(feed, subscriber);
  if (details) feed.order.runHooks(details.cleanups);
  return true;
}

/**
 * Cancels all subscribers of the feed, and returns their number. The `onCancel` callbacks run only
 * after every subscriber is cancelled, so a value that such a callback emits reaches none of those
 * subscribers.
 */
export function cancelAll(feed: Feed): number {
  const live = feed.subscribers.filter(isLive);
  const hooks = live.flatMap(({ details }) => details?.cleanups ?? []);
  for (const subscriber of live) unlink(feed, subscriber);
  feed.order.runHooks(hooks);
  return live.length;
}

function unlink(feed: Feed, subscriber: Subscriber): void {
  subscriber.callback = subscriber.feed = subscriber.details = undefined;
  if (subscriber.isCounted) feed.count--;
  // Remove the holes when they clearly outnumber the live subscribers. Four extra holes are
  // allowed, or an event with a single subscriber would get a new array at every cancel.
  if (feed.subscribers.length > 2 * feed.count + 4)
    feed.subscribers = feed.subscribers.filter(isLive);
}
