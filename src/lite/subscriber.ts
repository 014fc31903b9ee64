// One subscriber: how it is called, and how it is cancelled.
import type { End } from '../core/outcome.js';
import type { IObserver } from '../receive/options.js';
import type { IAbortSignal } from '../support/abort.js';
import type { Feed } from './feed.js';
import type { Hook } from './order.js';

type Callback = (value: unknown) => unknown;

/** T5: a cancelled one has no callback, so it is out of every audience at once. */
export interface Subscriber {
  callback: Callback | undefined;
  feed: Feed | undefined;
  /** One who comes after the end never is. */
  isCounted: boolean;
  /** What only some subscribers have. Keeping it apart keeps the plain ones small. */
  details: Details | undefined;
}

export interface Details {
  readonly name?: string;
  readonly signal?: IAbortSignal;
  readonly observer?: IObserver<unknown>;
  /** Run at the cancel: what lets go of the signal, and the `onCancel` hook. */
  readonly cleanups: Hook[];
}

export function isLive(subscriber: Subscriber): boolean {
  return subscriber.callback !== undefined;
}

/** An earlier abort listener can emit before ours has run, so the signal itself is asked. */
export function isListening(subscriber: Subscriber): boolean {
  if (subscriber.details?.signal?.aborted) cancel(subscriber);
  return isLive(subscriber);
}

/** T6: a throw or a rejection goes to the event's `onError`. Throws what that leaves unhandled. */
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

/** T7: the end, and then the cancel. A failure that meets no `error` method counts as a throw. */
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

/** Returns whether the subscriber was live. */
export function cancel(subscriber: Subscriber): boolean {
  const { feed, details } = subscriber;
  if (!feed) return false;
  unlink(feed, subscriber);
  if (details) feed.order.runHooks(details.cleanups);
  return true;
}

/** Cancels them all before the first hook runs, and returns how many there were. */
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
  // A few holes are spared, or an event with one subscriber would get a new array at each cancel.
  if (feed.subscribers.length > 2 * feed.count + 4)
    feed.subscribers = feed.subscribers.filter(isLive);
}
