// The only code that calls subscribers. It runs while `timeline.delivering` is true.
// The hot path compares with `===`, which is quicker than a test for truth.
import { isEnd, type End } from './end.js';
import { NONE } from './history.js';
import { isListening, remove } from './removal.js';
import type { EmitSettings } from './settings.js';
import type { Subscriber, Timeline } from './timeline.js';
import { follow, guard, handle } from './unhandled.js';

/** The delivery loop. Serves `audience` from `node` on, and returns how many it served. */
export function serve(
  timeline: Timeline,
  node: Subscriber | undefined,
  event: unknown,
  audience: number,
  emit?: EmitSettings,
): number {
  let served = 0;
  for (; node !== undefined && node.id < audience; node = timeline.cursor) {
    timeline.cursor = node.next;
    const { details } = node;
    if (details === undefined || isListening(node)) {
      served++;
      try {
        const result = details?.step ? accept(node, details.step(event)) : call(node, event);
        if (result !== undefined) follow(timeline, node, result, emit);
      } catch (error) {
        blame(timeline, node, error, emit);
      }
    }
  }
  return served;
}

/** Gives one subscriber a replayed value (T4) or the end (T7). Throws what is unhandled. */
export function serveOne(timeline: Timeline, subscriber: Subscriber, item: unknown): void {
  if (!isListening(subscriber)) return;
  try {
    follow(timeline, subscriber, accept(subscriber, item));
  } catch (error) {
    handle(timeline, subscriber, error);
  }
}

/** Apart from the loop, where a closure over its variables would allocate on every emit. */
function blame(timeline: Timeline, node: Subscriber, error: unknown, emit?: EmitSettings): void {
  guard(timeline, () => handle(timeline, node, error, emit));
}

function accept(subscriber: Subscriber, item: unknown): unknown {
  if (item === NONE) return undefined;
  return isEnd(item) ? callEnd(subscriber, item) : call(subscriber, item);
}

/** Cancels a `once` subscriber, and calls it. Throws what it throws. */
export function call(subscriber: Subscriber, value: unknown): unknown {
  // Read first: a cancel drops the callback, and a method call would expose the node as `this`.
  const { callback } = subscriber;
  if (subscriber.once === true) remove(subscriber);
  return callback?.(value);
}

/** T7: the end, then the cancel. A failure that has no handler is thrown. */
function callEnd(subscriber: Subscriber, { failed, reason }: End): unknown {
  const observer = subscriber.details?.observer;
  try {
    if (!failed) return observer?.complete?.();
    if (observer?.error) return observer.error(reason);
    throw reason;
  } finally {
    remove(subscriber);
  }
}
