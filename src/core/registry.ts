import { reject } from '../checks.js';
import type { Source, Timeline } from './timeline.js';

/** The private state of all events and consumers. Only a sender maps to the timeline itself. */
const sources = new WeakMap<object, Source>();
// Exported apart, so that in CommonJS the look-ups below read a constant and not a property.
export { sources };

export function sourceOf(receiver: object, name = 'this'): Source {
  return sources.get(receiver) ?? reject(name, 'an event or a consumer', receiver);
}

export function timelineOf(sender: object): Timeline {
  const source = sourceOf(sender);
  return source.timeline === source
    ? source.timeline
    : reject('this', 'a SubEvent (a consumer cannot send)', sender);
}
