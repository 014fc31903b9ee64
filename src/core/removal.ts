// T5: once unlinked, a subscriber is out of every audience, those of queued emits included.
import { unlink } from './subscriber-list.js';
import type { Details, Subscriber, Timeline } from './timeline.js';
import { guard } from './unhandled.js';

/** Cancels a subscriber if it is live. Its hooks' errors are held. */
export function remove(subscriber: Subscriber): void {
  const { timeline } = subscriber;
  if (timeline === undefined) return;
  const details = close(timeline, subscriber);
  if (details !== undefined) runCancelHooks(timeline, [details]);
}

/** Cancels all of them before it runs the first hook. */
export function removeAll(timeline: Timeline, subscribers: Subscriber[]): void {
  runCancelHooks(
    timeline,
    subscribers.flatMap((subscriber) => close(timeline, subscriber) ?? []),
  );
}

/** An earlier abort listener can emit before ours has run, so the signal itself is asked. */
export function isListening(subscriber: Subscriber): boolean {
  if (subscriber.details?.signal?.aborted) remove(subscriber);
  return subscriber.timeline !== undefined;
}

/** Keeps only the name, so that a handle that is still held keeps nothing else alive. */
function close(timeline: Timeline, subscriber: Subscriber): Details | undefined {
  const { details } = subscriber;
  unlink(timeline, subscriber);
  subscriber.timeline = subscriber.callback = undefined;
  if (details !== undefined) subscriber.details = { name: details.name };
  return details;
}

function runCancelHooks(timeline: Timeline, cancelled: Details[]): void {
  const { inHook } = timeline;
  timeline.inHook = true;
  try {
    for (const { cleanups, onCancel } of cancelled) {
      cleanups?.forEach((cleanup) => guard(timeline, cleanup));
      guard(timeline, onCancel);
    }
    for (const { pairedHook } of cancelled) guard(timeline, pairedHook);
    guard(timeline, timeline.settings.onCount);
  } finally {
    timeline.inHook = inHook;
  }
}
