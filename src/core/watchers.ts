// Tells those who follow a sequence as it is made, which is earlier than it is delivered.
import type { Feed, Subscriber } from './feed.js';
import type { End } from './outcome.js';

export function announceCall({ watchers, membership }: Feed): void {
  if (watchers !== undefined) for (const watcher of watchers) watcher.onCall?.();
  if (membership !== undefined) announceCall(membership.group);
}

export function announceCommit({ watchers }: Feed, value: unknown, isWithheld = false): void {
  if (watchers !== undefined) for (const watcher of watchers) watcher.onCommit?.(value, isWithheld);
}

/** The subscriber's watcher hears nothing after this. */
export function announceEnd({ feed, details }: Subscriber, end: End): void {
  const watcher = details?.watcher;
  if (!feed || !watcher || !feed.watchers?.has(watcher)) return;
  feed.unwatch(watcher);
  watcher.onEnd?.(end);
}
