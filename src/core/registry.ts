import { adviceToWrap, reject, rejectStranger } from '../support/checks.js';
import type { Feed } from './feed.js';
import type { Source } from './source.js';

/**
 * Maps each public event and consumer to its private state. A `SubEvent`, or an instance of a
 * subclass, is called a sender in this file, and maps to its feed. A consumer or a group maps to a
 * separate `{ feed, view }` object. `feedOf` relies on this difference to refuse anything that is
 * not a sender.
 */
export const sources = new WeakMap<object, Source>();

/**
 * Returns the source behind a public event or consumer. Throws if `receiver` is neither.
 * @param name The name of the argument, for the error message. Omit it if `receiver` is a method's
 * `this`.
 */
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

/**
 * Throws an error that names the cause, unless `sender` is a `SubEvent` (or an instance of a
 * subclass) of this copy of the main entry.
 */
export function requireSender(sender: object): void {
  feedOf(sender);
}
