// Notifies a feed's watchers. A watcher learns of an emit or an end when it is requested and when
// it is committed, which is before any subscriber receives it.
import type { Feed, Subscriber } from './feed.js';
import type { End } from './outcome.js';

export function announceCall({ watchers, membership }: Feed): void {
  if (watchers !== undefined) for (const watcher of watchers) watcher.onCall?.();
  if (membership !== undefined) announceCall(membership.group);
}

export function announceCommit({ watchers }: Feed, value: unknown, isWithheld = false): void {
  if (watchers !== undefined) for (const watcher of watchers) watcher.onCommit?.(value, isWithheld);
}

/**
 * Tells the subscriber's watcher of the end, and removes the watcher so that it gets nothing more.
 */
export function announceEnd({ feed, details }: Subscriber, end: End): void {
  const watcher = details?.watcher;
  if (!feed || !watcher || !feed.watchers?.has(watcher)) return;
  feed.unwatch(watcher);
  watcher.onEnd?.(end);
}
