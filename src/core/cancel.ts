// Cancelling takes effect immediately (T5). A cancel removes the subscriber's callback, and
// deliveries skip a subscriber without a callback. A cancelled subscriber therefore misses even the
// values that were committed for it before the cancel.
import { guard } from './errors.js';
import { isLive, type Details, type Feed, type Subscriber } from './feed.js';

/**
 * A latecomer is a subscriber that joins after the end. This set has the latecomers that are still
 * receiving their replay. They are not in any feed's array, so `cancelAll` has to find them here.
 */
export const latecomers = new Set<Subscriber>();

/**
 * Cancels a subscriber and runs its cancel hooks (see `runCancelHooks`). If this is the outermost
 * call, the hooks' errors are thrown. Returns whether the subscriber was live before the call.
 */
export function cancel(subscriber: Subscriber): boolean {
  const { feed } = subscriber;
  if (feed === undefined) return false;
  remove(subscriber);
  feed.dispatcher.leave();
  return true;
}

/**
 * Cancels all subscribers of `feeds`, which must share a dispatcher, and returns their number. No
 * hook runs until all are cancelled, so an emit from a hook cannot reach any of them.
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

/**
 * Cancels a subscriber and runs its hooks, as one step of a larger call. The hooks' errors are
 * postponed, and that larger call must end with `dispatcher.leave()`, which throws postponed
 * errors.
 */
export function remove(subscriber: Subscriber): void {
  const { feed, details } = subscriber;
  if (feed === undefined) return;
  if (details === undefined) unlink(feed, subscriber);
  else removeAll(feed, [subscriber]);
}

/** Does what `remove` does for several subscribers, and cancels them all before any hook runs. */
export function removeAll(feed: Feed, subscribers: readonly Subscriber[]): void {
  runCancelHooks(feed, closeAll(feed, subscribers));
}

/**
 * Cancels the subscribers without running hooks. Returns each cancelled subscriber that had
 * `details`, because a subscriber's cancel hooks are stored there.
 */
function closeAll(feed: Feed, subscribers: readonly Subscriber[]): Closed[] {
  const withHooks: Closed[] = [];
  for (const subscriber of subscribers) {
    if (!isLive(subscriber)) continue;
    const { details } = subscriber;
    unlink(feed, subscriber);
    if (details === undefined) continue;
    // The feed's array or the user's `Subscription` may still refer to the cancelled subscriber.
    // Keep only its name, so that its observer, signal and hooks can be freed.
    subscriber.details = { name: details.name };
    if (details.watcher) feed.unwatch(details.watcher);
    withHooks.push({ subscriber, details });
  }
  return withHooks;
}

/**
 * Returns whether the subscriber is live, after cancelling it if its signal is aborted. The
 * library's abort listener is not enough: a listener that the user added to the signal earlier runs
 * first, and could emit a value to the subscriber.
 */
export function isListening(subscriber: Subscriber): boolean {
  const { details } = subscriber;
  if (details !== undefined && details.signal?.aborted) remove(subscriber);
  return isLive(subscriber);
}

/** Runs `cleanup` when the subscriber is cancelled, or at once if it is already cancelled. */
export function whenCancelled(subscriber: Subscriber, cleanup: () => void): void {
  if (isLive(subscriber)) (detailsOf(subscriber).cleanups ??= []).push(cleanup);
  else cleanup();
}

export function detailsOf(subscriber: Subscriber): Details {
  return (subscriber.details ??= {});
}

/** A cancelled subscriber, with the details that it had before the cancel. */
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
    const { onCount } = feed.settings;
    if (onCount !== undefined) guard(feed, () => onCount(feed));
  });
}
