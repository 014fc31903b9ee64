// T5: a cancelled subscriber has no callback, so it is out of every audience at once.
import { guard } from './errors.js';
import { isLive, type Details, type Feed, type Subscriber } from './feed.js';

/** Those that came after the end and are getting their replay. No feed has them in its list. */
export const latecomers = new Set<Subscriber>();

/** Returns whether the subscriber was live. */
export function cancel(subscriber: Subscriber): boolean {
  const { feed } = subscriber;
  if (feed === undefined) return false;
  remove(subscriber);
  feed.dispatcher.leave();
  return true;
}

/**
 * Cancels the subscribers of feeds that share a dispatcher, all of them before the first hook runs.
 * Returns how many there were.
 */
export function cancelAll(feeds: readonly Feed[]): number {
  const lists = feeds.map((feed) => [
    ...feed.liveSubscribers(),
    ...[...latecomers].filter((subscriber) => subscriber.feed === feed),
  ]);
  const closed = feeds.map((feed, index) => closeAll(feed, lists[index]));
  feeds.forEach((feed, index) => runCancelHooks(feed, closed[index]));
  feeds[0].dispatcher.leave();
  return lists.flat().length;
}

/** Cancels as part of another call, which will throw the hooks' errors. */
export function remove(subscriber: Subscriber): void {
  const { feed, details } = subscriber;
  if (feed === undefined) return;
  if (details === undefined) unlink(feed, subscriber);
  else removeAll(feed, [subscriber]);
}

/** Cancels them all before it runs the first hook. */
export function removeAll(feed: Feed, subscribers: readonly Subscriber[]): void {
  runCancelHooks(feed, closeAll(feed, subscribers));
}

/** Returns those that may have hooks to run. */
function closeAll(feed: Feed, subscribers: readonly Subscriber[]): Closed[] {
  const withHooks: Closed[] = [];
  for (const subscriber of subscribers) {
    if (!isLive(subscriber)) continue;
    const { details } = subscriber;
    unlink(feed, subscriber);
    if (details === undefined) continue;
    // Only the name is kept, so that a hole or a handle keeps nothing else alive.
    subscriber.details = { name: details.name };
    if (details.watcher) feed.unwatch(details.watcher);
    withHooks.push({ subscriber, details });
  }
  return withHooks;
}

/** An earlier abort listener can emit before ours has run, so the signal itself is asked. */
export function isListening(subscriber: Subscriber): boolean {
  const { details } = subscriber;
  if (details !== undefined && details.signal?.aborted) remove(subscriber);
  return isLive(subscriber);
}

/** Runs `cleanup` when the subscriber is cancelled, which it may be already. */
export function whenCancelled(subscriber: Subscriber, cleanup: () => void): void {
  if (isLive(subscriber)) (detailsOf(subscriber).cleanups ??= []).push(cleanup);
  else cleanup();
}

export function detailsOf(subscriber: Subscriber): Details {
  return (subscriber.details ??= {});
}

/** A cancelled subscriber, with the details that it had. */
interface Closed {
  readonly subscriber: Subscriber;
  readonly details: Details;
}

function unlink(feed: Feed, subscriber: Subscriber): void {
  subscriber.callback = subscriber.feed = undefined;
  if (subscriber.linked === true) feed.unlink();
}

function runCancelHooks(feed: Feed, closed: Closed[]): void {
  feed.dispatcher.runHooks(() => {
    for (const { subscriber, details } of closed) {
      details.cleanups?.forEach((cleanup) => guard(feed, cleanup, subscriber));
      guard(feed, details.onCancel, subscriber);
    }
    for (const { subscriber, details } of closed) guard(feed, details.pairedHook, subscriber);
    guard(feed, () => feed.settings.onCount?.(feed));
  });
}
