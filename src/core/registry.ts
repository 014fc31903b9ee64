import type { Source, Timeline } from './timeline.js';

// The private state of all events and consumers. Only a sender maps to the timeline itself.
const sources = new WeakMap<object, Source>();

export function registerSender(sender: object, timeline: Timeline): void {
  sources.set(sender, timeline);
}

export function registerReceiver(receiver: object, { timeline, lens }: Source): void {
  sources.set(receiver, { timeline, lens });
}

export function findSource(value: unknown): Source | undefined {
  return sources.get(value as object);
}

export function sourceOf(receiver: object): Source {
  return sources.get(receiver) ?? rejectThis('an event or a consumer');
}

export function timelineOf(sender: object): Timeline {
  const source = sources.get(sender);
  return source !== undefined && source.timeline === source
    ? source.timeline
    : rejectThis('a SubEvent; a consumer cannot send');
}

function rejectThis(expected: string): never {
  throw new TypeError(`Invalid "this": expected ${expected}.`);
}
