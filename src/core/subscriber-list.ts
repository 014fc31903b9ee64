import type { Callback, Details, Subscriber, Timeline } from './timeline.js';

const NOT_JOINED = -1;

export function createSubscriber(
  timeline: Timeline,
  callback: Callback,
  once?: boolean,
  details?: Details,
): Subscriber {
  const id = NOT_JOINED;
  // What the delivery loop reads comes first, to share a cache line.
  return { id, next: undefined, callback, once, details, timeline, previous: undefined };
}

export function link(timeline: Timeline, subscriber: Subscriber): void {
  const { tail } = timeline;
  subscriber.id = timeline.nextId++;
  subscriber.previous = tail;
  if (tail === undefined) timeline.head = subscriber;
  else tail.next = subscriber;
  timeline.tail = subscriber;
  timeline.count++;
}

export function unlink(timeline: Timeline, subscriber: Subscriber): void {
  if (subscriber.id === NOT_JOINED) return;
  const { previous, next } = subscriber;
  if (previous === undefined) timeline.head = next;
  else previous.next = next;
  if (next === undefined) timeline.tail = previous;
  else next.previous = previous;
  if (timeline.cursor === subscriber) timeline.cursor = next;
  subscriber.previous = subscriber.next = undefined;
  timeline.count--;
}

export function membersOf(timeline: Timeline): Subscriber[] {
  const members = [];
  for (let node = timeline.head; node; node = node.next) members.push(node);
  return members;
}

/** The part of `audience` that `maxSubs` lets receive. */
export function capAudience(timeline: Timeline, audience: number): number {
  const { maxSubs } = timeline.settings;
  if (!maxSubs || timeline.count <= maxSubs) return audience;
  let firstOutside = timeline.head;
  for (let i = 0; i < maxSubs; i++) firstOutside = firstOutside!.next;
  return Math.min(audience, firstOutside!.id);
}
