// Puts emits and the end in one order: T1 to T3, T7 and T8 of docs/ordering.md.
import { serve, serveOne } from './delivery.js';
import type { End } from './end.js';
import { remember } from './history.js';
import type { EmitSettings } from './settings.js';
import { capAudience, membersOf } from './subscriber-list.js';
import { openBacklog, type Backlog, type Subscriber, type Timeline } from './timeline.js';
import { guard, hold, throwUnhandled } from './unhandled.js';

const NESTED_EMIT_LIMIT = 1_000_000;
const PLAIN_EMIT: EmitSettings = { schedule: 'sync' };

/** `emitWith` for a sync emit without options. With nothing ahead of it, it needs no queue. */
export function emit(timeline: Timeline, event: unknown): void {
  if (timeline.delivering || timeline.backlog !== undefined || timeline.end !== undefined) {
    emitWith(timeline, event, PLAIN_EMIT);
    return;
  }
  timeline.delivering = true;
  // `finally`, here and below: after a stack overflow in our own frames the event is still usable.
  try {
    const audience = capAudience(timeline, commit(timeline, event));
    serve(timeline, timeline.head, event, audience);
  } finally {
    timeline.delivering = false;
  }
  settle(timeline);
}

/** Queues an emit, unless it comes after the end or is part of a feedback loop. */
export function emitWith(timeline: Timeline, event: unknown, settings: EmitSettings): void {
  if (timeline.end) return;
  const backlog = openBacklog(timeline);
  const { chain } = backlog;
  if (timeline.delivering && chain.emits++ >= NESTED_EMIT_LIMIT) {
    if (chain.emits === NESTED_EMIT_LIMIT + 1) {
      hold(
        timeline,
        new RangeError(
          `Feedback loop: subscribers emitted on their own event more than ${NESTED_EMIT_LIMIT} ` +
            'times in one call. The extra emits were refused.',
        ),
      );
    }
    return;
  }
  backlog.deferred.push({ event, settings, chain });
  if (settings.schedule === 'sync') pushThrough(timeline, backlog);
  else bookMicrotask(timeline, backlog);
  settle(timeline);
}

/** T7: ends the sequence for everyone, or for one `subscriber`, behind all earlier emits. */
export function finish(timeline: Timeline, end: End, subscriber?: Subscriber): void {
  if (timeline.end) return;
  if (!subscriber) timeline.end = end;
  const backlog = openBacklog(timeline);
  pushThrough(timeline, backlog);
  backlog.committed.push(() => {
    for (const member of subscriber ? [subscriber] : membersOf(timeline)) {
      guard(timeline, () => serveOne(timeline, member, end), member);
    }
    return true;
  });
  settle(timeline);
}

/** Ends every call: T3 delivers what was queued meanwhile, then T6 throws what nobody handled. */
export function settle(timeline: Timeline, newcomer?: Subscriber): void {
  const { backlog } = timeline;
  if (backlog !== undefined && !timeline.delivering) drain(timeline, backlog, newcomer);
}

function drain(timeline: Timeline, backlog: Backlog, newcomer?: Subscriber, paced?: boolean): void {
  const { committed, deferred, unhandled } = backlog;
  timeline.delivering = true;
  try {
    for (; paced || (backlog.due && committed.size > 0); paced = false) {
      if (committed.at(0)(paced)) committed.shift();
      else if (!backlog.due) bookMicrotask(timeline, backlog);
    }
    backlog.due = false;
  } finally {
    timeline.delivering = false;
  }
  if (timeline.inHook) return;
  if (committed.size + deferred.size === 0) timeline.backlog = undefined;
  backlog.chain = { emits: 0 };
  throwUnhandled(unhandled.splice(0), newcomer);
}

/** T2: retains the event and returns its audience, before any subscriber has run. */
function commit(timeline: Timeline, event: unknown): number {
  try {
    remember(timeline, event);
  } catch (clockError) {
    hold(timeline, clockError);
  }
  return timeline.nextId;
}

/** T1, T8: a sync call commits all emits before it, and waits for their delivery. */
function pushThrough(timeline: Timeline, backlog: Backlog): void {
  while (backlog.deferred.size > 0) commitNext(timeline, backlog);
  backlog.due = true;
  backlog.microtask = undefined;
}

/** T8: each microtask works on the oldest deferred emit. */
function bookMicrotask(timeline: Timeline, backlog: Backlog): void {
  const microtask: () => void = (backlog.microtask ??= () => {
    if (backlog.microtask !== microtask) return;
    // Fake timers can run a microtask in the middle of a call, which then has to do the work.
    if (timeline.delivering || timeline.inHook) return pushThrough(timeline, backlog);
    if (backlog.committed.size === 0) commitNext(timeline, backlog);
    drain(timeline, backlog, undefined, true);
  });
  queueMicrotask(microtask);
}

/** Commits the oldest deferred emit, and queues the task that delivers it. */
function commitNext(timeline: Timeline, backlog: Backlog): void {
  const { event, settings, chain } = backlog.deferred.shift();
  const { schedule, onCommit, onFinished } = settings;
  let audience = commit(timeline, event);
  let served: number | undefined;
  const payload = onCommit ? onCommit() : event;
  backlog.committed.push((paced) => {
    const nextId = (): number => timeline.cursor?.id ?? audience;
    if (paced) backlog.chain = chain;
    if (served === undefined) {
      served = 0;
      audience = capAudience(timeline, audience);
      timeline.cursor = timeline.head;
    }
    const upTo = paced && schedule === 'async' ? Math.min(audience, nextId() + 1) : audience;
    served += serve(timeline, timeline.cursor, payload, upTo, settings);
    if (nextId() < audience) return false;
    guard(timeline, () => onFinished?.(served!));
    return true;
  });
}
