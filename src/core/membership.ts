// How subscribers join (T4 of docs/ordering.md) and leave (T5).
import { onAbort } from './abort.js';
import { call, serveOne } from './delivery.js';
import { NONE } from './history.js';
import { isListening, remove, removeAll } from './removal.js';
import { finish, settle } from './sequence.js';
import { DEFAULT_SETTINGS } from './settings.js';
import { endOf, newestOf } from './source.js';
import { link, membersOf } from './subscriber-list.js';
import type { Source, Subscriber, Timeline } from './timeline.js';

/** T6: throws only the newcomer's own unhandled error, and then leaves no subscription. */
export function admit(source: Source, newcomer: Subscriber, replay: number | undefined): void {
  const { timeline, lens } = source;
  const { delivering, inHook, settings } = timeline;
  try {
    if (settings === DEFAULT_SETTINGS && !(lens || timeline.end || newcomer.details)) {
      // The common case of `welcome`: at most one event to replay, and no handler or hook.
      timeline.delivering = true;
      link(timeline, newcomer);
      if (replay && timeline.last !== NONE) call(newcomer, timeline.last);
    } else {
      welcome(source, newcomer, replay);
    }
  } catch (ownError) {
    remove(newcomer);
    throw ownError;
  } finally {
    timeline.delivering = delivering;
    timeline.inHook = inHook;
    settle(timeline, newcomer);
  }
}

/** Returns whether the subscriber was live. */
export function cancel(subscriber: Subscriber): boolean {
  const { timeline } = subscriber;
  if (timeline === undefined) return false;
  remove(subscriber);
  settle(timeline);
  return true;
}

/** Cancels everyone, or just the live `members` given, and returns how many they were. */
export function cancelAll(timeline: Timeline, members = membersOf(timeline)): number {
  removeAll(timeline, members);
  settle(timeline);
  return members.length;
}

/** T4: fixes the replay and joins in one step, so each event is in the replay or live, not both. */
function welcome(source: Source, newcomer: Subscriber, replay: number | undefined): void {
  const { timeline, lens } = source;
  const { maxSubs, onSubscribe, onCount } = timeline.settings;
  // Hooks run only for a subscriber that has details.
  const details = lens || onSubscribe || onCount ? (newcomer.details ??= {}) : newcomer.details;
  timeline.inHook = true;
  if (onSubscribe && !details!.signal?.aborted && !endOf(source)) {
    details!.pairedHook = onSubscribe(details!.name);
  }
  timeline.delivering = true;
  if (!isListening(newcomer)) return;

  const end = endOf(source);
  const waits = !end && maxSubs !== 0 && timeline.count >= maxSubs;
  const count = waits ? undefined : (replay ?? timeline.settings.replay);
  const past = newestOf(source, count ?? 0, true);
  if (lens) details!.step = lens.createStep(count);
  if (!end) {
    link(timeline, newcomer);
    // Watching another event runs its hooks, which may have cancelled the newcomer.
    const keep = (cleanup: () => void): unknown =>
      newcomer.timeline ? (details!.cleanups ??= []).push(cleanup) : cleanup();
    if (details?.signal) keep(onAbort(details.signal, () => cancel(newcomer)));
    lens?.watch?.((end) => finish(timeline, end, newcomer), keep);
    onCount?.();
  }
  while (past.length > 0) serveOne(timeline, newcomer, past.pop());
  if (end) serveOne(timeline, newcomer, end);
}
