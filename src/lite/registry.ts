// Maps each public object of `lite` to its feed. Events are in `senders`, and consumers are in a
// separate map, so that a method such as `emit` fails if it is called on a consumer.
import { reject } from './checks.js';
import type { Feed } from './feed.js';

export const senders = new WeakMap<object, Feed>();
export const consumers = new WeakMap<object, Feed>();

export function feedOfSender(sender: object, name = 'this'): Feed {
  return senders.get(sender) ?? reject(name, 'an event of retained-events/lite');
}

/** Returns the feed of an event or a consumer. For any other object, `feedOfSender` throws. */
export function feedOf(receiver: object, name?: string): Feed {
  return senders.get(receiver) ?? consumers.get(receiver) ?? feedOfSender(receiver, name);
}
