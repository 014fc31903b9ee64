// Puts emits and the end in one order: T1 to T3, T7 and T8 of docs/ordering.md.
import { serve, serveOne } from './delivery.js';
import type { End } from './end.js';
import { remember } from './history.js';
import { inMicrotask } from './host.js';
import { PLAIN_EMIT, type EmitSettings } from './settings.js';
import { membersOf, rewind } from './subscriber-list.js';
import {
  openBacklog,
  type Backlog,
  type Delivery,
  type Ending,
  type Subscriber,
  type Timeline,
} from './timeline.js';
import { guard, hold, throwUnhandled } from './unhandled.js';

const NESTED_EMIT_LIMIT = 1_000_000;

/** `emitWith` for a sync emit without options. With nothing ahead of it, it needs no queue. */
export function emit(timeline: Timeline, event: unknown): void {
  if (timeline.delivering || timeline.backlog !== undefined || timeline.end !== undefined) {
    emitWith(timeline, event, PLAIN_EMIT);
    return;
  }
  timeline.delivering = true;
  // `finally`, here and below: after a stack overflow in our own frames the event is still usable.
  try {
    serve(timeline, event, rewind(timeline, commit(timeline, event)));
  } finally {
    timeline.delivering = false;
  }
  settle(timeline);
}

/** Returns false if the emit was ignored, after the end, or refused, in a feedback loop. */
export function emitWith(timeline: Timeline, event: unknown, settings: EmitSettings): boolean {
  if (timeline.end) return false;
  const backlog = openBacklog(timeline);
  const { chain } = backlog;
  if (timeline.delivering && chain.emits++ >= NESTED_EMIT_LIMIT) {
    if (chain.emits === NESTED_EMIT_LIMIT + 1) hold(timeline, feedbackLoopError());
    return false;
  }
  backlog.deferred.push({ event, settings, chain, audience: 0, started: false, served: 0 });
  if (settings.schedule === 'sync') pushThrough(timeline, backlog);
  else bookMicrotask(timeline, backlog);
  settle(timeline);
  return true;
}

/** T7: ends the sequence for everyone, or for one `subscriber`, behind all earlier emits. */
export function finish(timeline: Timeline, end: End, subscriber?: Subscriber): void {
  if (timeline.end) return;
  if (subscriber === undefined) timeline.end = end;
  const backlog = openBacklog(timeline);
  pushThrough(timeline, backlog);
  backlog.committed.push({ end, subscriber });
  settle(timeline);
}

/** Ends every call: T3 delivers what was queued meanwhile, then T6 throws what nobody handled. */
export function settle(timeline: Timeline, newcomer?: Subscriber): void {
  const { backlog } = timeline;
  if (backlog !== undefined && !timeline.delivering) drain(timeline, backlog, newcomer);
}

function drain(timeline: Timeline, backlog: Backlog, newcomer: Subscriber | undefined): void {
  const { committed, deferred, unhandled } = backlog;
  timeline.delivering = true;
  try {
    while (backlog.due && committed.size > 0) {
      const oldest = committed.at(0);
      if ('end' in oldest) deliverEnd(timeline, committed.shift() as Ending);
      else advance(timeline, backlog, oldest, false);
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

function commitOldestDeferred(timeline: Timeline, { deferred, committed }: Backlog): void {
  const delivery = deferred.shift();
  const { onCommit } = delivery.settings;
  delivery.audience = commit(timeline, delivery.event);
  if (onCommit) delivery.event = onCommit();
  committed.push(delivery);
}

/** T1, T8: a sync call commits all emits before it, and waits for their delivery. */
function pushThrough(timeline: Timeline, backlog: Backlog): void {
  while (backlog.deferred.size > 0) commitOldestDeferred(timeline, backlog);
  backlog.due = true;
  backlog.pushes++;
}

function bookMicrotask(timeline: Timeline, backlog: Backlog): void {
  const { pushes } = backlog;
  inMicrotask(() => backlog.pushes === pushes && runMicrotask(timeline, backlog));
}

/** T8: works on the oldest deferred emit. A `next` takes one microtask, an `async` one a call. */
function runMicrotask(timeline: Timeline, backlog: Backlog): void {
  // Fake timers can run a microtask in the middle of a call, which then has to do the work.
  if (timeline.delivering || timeline.inHook) return pushThrough(timeline, backlog);
  if (backlog.committed.size === 0) commitOldestDeferred(timeline, backlog);
  const delivery = backlog.committed.at(0) as Delivery;
  backlog.chain = delivery.chain;
  timeline.delivering = true;
  try {
    const done = advance(timeline, backlog, delivery, delivery.settings.schedule === 'async');
    if (!done && !backlog.due) bookMicrotask(timeline, backlog);
  } finally {
    timeline.delivering = false;
  }
  settle(timeline);
}

/** Carries on with the oldest committed delivery, and returns whether it is done. */
function advance(
  timeline: Timeline,
  backlog: Backlog,
  delivery: Delivery,
  onlyOne: boolean,
): boolean {
  if (!delivery.started) delivery.audience = rewind(timeline, delivery.audience);
  delivery.started = true;
  const { event, audience, settings } = delivery;
  const nextId = (): number => timeline.cursor?.id ?? Infinity;
  const upTo = onlyOne ? Math.min(audience, nextId() + 1) : audience;
  delivery.served += serve(timeline, event, upTo, settings);
  if (nextId() < audience) return false;
  backlog.committed.shift();
  guard(timeline, () => settings.onFinished?.(delivery.served, audience));
  return true;
}

function deliverEnd(timeline: Timeline, { end, subscriber }: Ending): void {
  for (const member of subscriber ? [subscriber] : membersOf(timeline)) {
    guard(timeline, () => serveOne(timeline, member, end), member);
  }
}

function feedbackLoopError(): RangeError {
  return new RangeError(
    `Feedback loop: subscribers emitted on their own event more than ${NESTED_EMIT_LIMIT} ` +
      'times in one call. The extra emits were refused.',
  );
}
