// How subscribers join (T4 of docs/ordering.md) and leave (T5).
import { onAbort } from './abort.js';
import { serveOne } from './delivery.js';
import type { Lens } from './lens.js';
import { isListening, remove, removeAll } from './removal.js';
import { finish, settle } from './sequence.js';
import { defaultReplay, endOf, newestOf } from './source.js';
import { link, membersOf } from './subscriber-list.js';
import type { Details, Source, Subscriber, Timeline } from './timeline.js';

/** T6: throws only the newcomer's own unhandled error, and then leaves no subscription. */
export function admit(source: Source, newcomer: Subscriber, replay: number | undefined): void {
  const { timeline } = source;
  const { delivering, inHook, settings } = timeline;
  try {
    if (settings.onSubscribe && !newcomer.details?.signal?.aborted && !endOf(source)) {
      const details = (newcomer.details ??= {});
      timeline.inHook = true;
      details.pairedHook = settings.onSubscribe(details.name);
    }
    timeline.delivering = true;
    if (isListening(newcomer)) welcome(source, newcomer, replay);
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
  if (!remove(subscriber)) return false;
  settle(timeline!);
  return true;
}

/** Cancels everyone, or the members of one `audience`, and returns how many they were. */
export function cancelAll(timeline: Timeline, audience?: number): number {
  const members = membersOf(timeline, audience);
  removeAll(timeline, members);
  settle(timeline);
  return members.length;
}

/** T4: fixes the replay and joins in one step, so each event is in the replay or live, not both. */
function welcome(source: Source, newcomer: Subscriber, replay: number | undefined): void {
  const { timeline, lens } = source;
  const { maxSubs, onCount } = timeline.settings;
  const end = endOf(source);
  const waits = !end && maxSubs !== 0 && timeline.count >= maxSubs;
  const count = waits ? undefined : (replay ?? defaultReplay(source));
  const past = newestOf(source, count ?? 0, true);
  // Only a subscriber that has details runs hooks when it leaves.
  if (lens || onCount) (newcomer.details ??= {}).step = lens?.createStep(count);
  if (end) {
    past.push(end);
  } else {
    link(timeline, newcomer);
    if (newcomer.details) watch(timeline, newcomer, newcomer.details, lens);
    onCount?.();
  }
  for (const item of past) serveOne(timeline, newcomer, item);
}

/** Starts watching what can stop this one subscriber: its signal, and the end of its view. */
function watch(timeline: Timeline, newcomer: Subscriber, details: Details, lens?: Lens): void {
  const { signal } = details;
  // Watching another event runs its hooks, which may have cancelled the newcomer.
  const keep = (cleanup: () => void): unknown =>
    newcomer.timeline ? (details.cleanups ??= []).push(cleanup) : cleanup();
  if (signal) keep(onAbort(signal, () => cancel(newcomer)));
  lens?.watch?.((end) => finish(timeline, end, newcomer), keep);
}
