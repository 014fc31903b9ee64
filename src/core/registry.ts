import { adviceToWrap, reject, rejectStranger } from '../support/checks.js';
import type { Feed } from './feed.js';
import type { Source } from './source.js';

/** The private state of all events and consumers. Only a sender maps to the feed itself. */
const sources = new WeakMap<object, Source>();
// Exported apart, so that in CommonJS the look-ups below read a constant and not a property.
export { sources };

/** @param name The argument that `receiver` was given as. Absent, it is a method's `this`. */
export function sourceOf(receiver: object, name?: string): Source {
  const source = sources.get(receiver);
  return source !== undefined ? source : rejectReceiver(receiver, name);
}

function rejectReceiver(receiver: object, name: string | undefined): never {
  const advice = name && adviceToWrap(name, receiver);
  return rejectStranger(name ?? 'this', 'an event or a consumer', receiver, advice);
}

export function feedOf(sender: object): Feed {
  const source = sourceOf(sender);
  if (source.feed !== source) reject('this', 'a SubEvent (a consumer cannot send)', sender);
  return source.feed;
}

/** Throws an error that names the cause if `sender` is a consumer, or not ours at all. */
export function requireSender(sender: object): void {
  feedOf(sender);
}
