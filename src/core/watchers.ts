// Tells those who follow a sequence as it is made, which is earlier than it is delivered.
import type { Delivery } from './delivery.js';
import type { CommitListener, Feed, Subscriber, Watcher } from './feed.js';
import { failure, type End } from './outcome.js';
import type { Start, View } from './source.js';

export function announceCall({ watchers, membership }: Feed): void {
  if (watchers !== undefined) for (const watcher of watchers) watcher.beforeCall?.();
  if (membership !== undefined) announceCall(membership.group);
}

/** A member and its group are one commit: all have heard of it before the first one acts on it. */
export function announceCommit(feed: Feed, value: unknown, toGroup?: Delivery): void {
  tellValue(feed, value);
  if (toGroup !== undefined) tellValue(toGroup.feed, toGroup.value);
  tellDone(feed);
  if (toGroup !== undefined) tellDone(toGroup.feed);
}

function tellValue({ watchers }: Feed, value: unknown): void {
  if (watchers !== undefined) for (const watcher of watchers) watcher.onCommit?.(value);
}

function tellDone({ watchers }: Feed): void {
  if (watchers !== undefined) for (const watcher of watchers) watcher.afterCommit?.();
}

/** Tells a subscriber that asked for it that its end is committed, and then nothing more. */
export function announceEnd({ feed, details }: Subscriber, end: End): void {
  const watcher = details?.watcher;
  if (!feed || !watcher || !feed.watchers?.has(watcher)) return;
  feed.unwatch(watcher);
  watcher.onEnd?.(end);
  watcher.afterCommit?.();
}

/** The watcher that passes a feed's commits through `view` to `listener`. */
export function watcherFor(
  listener: CommitListener,
  view: View | undefined,
  start: Start,
): Watcher {
  const next = (value: unknown): void => listener.next(value);
  const fail = (reason: unknown): void => listener.end(failure(reason));
  const pass = view === undefined ? next : view.pipe({ next, fail }, start);
  return {
    onCommit(value) {
      if (listener.begin()) pass(value);
    },
    onEnd: (end) => listener.end(end),
    afterCommit: () => listener.done(),
  };
}
