import type { End } from './end.js';
import type { Lens } from './lens.js';
import { Timeline } from './timeline.js';

/** What a public object receives from: a timeline, seen through a lens if the object is a view. */
export interface Source {
  readonly timeline: Timeline;
  readonly lens: Lens | undefined;
}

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
  return source instanceof Timeline ? source : rejectThis('a SubEvent; a consumer cannot send');
}

function rejectThis(expected: string): never {
  throw new TypeError(`Invalid "this": expected ${expected}.`);
}

/** The newest `count` values that `source` retains, oldest first. */
export function newestOf<T>({ timeline, lens }: Source, count: number): T[] {
  return (lens ?? timeline.history).newest(count) as T[];
}

export function endOf({ timeline, lens }: Source): End | undefined {
  return lens?.end ?? timeline.end;
}
