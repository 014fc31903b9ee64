import type { Callback, Details, Subscriber, Timeline } from './timeline.js';

const NOT_JOINED = -1;

export function createSubscriber(
  timeline: Timeline,
  callback: Callback,
  once: boolean,
  details: Details | undefined,
): Subscriber {
  const id = NOT_JOINED;
  return { timeline, callback, once, details, id, previous: undefined, next: undefined };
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

/** Puts the cursor at the start, and returns the part of `audience` that `maxSubs` lets receive. */
export function rewind(timeline: Timeline, audience: number): number {
  const { maxSubs } = timeline.settings;
  let firstOutside = (timeline.cursor = timeline.head);
  if (maxSubs === 0 || timeline.count <= maxSubs) return audience;
  for (let i = 0; i < maxSubs; i++) firstOutside = firstOutside!.next;
  return Math.min(audience, firstOutside!.id);
}
