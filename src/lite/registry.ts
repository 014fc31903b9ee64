// The private state of all events, and apart from it that of all consumers, which cannot send.
import { reject } from './checks.js';
import type { Feed } from './feed.js';

export const senders = new WeakMap<object, Feed>();
export const consumers = new WeakMap<object, Feed>();

export function feedOfSender(sender: object, name = 'this'): Feed {
  return senders.get(sender) ?? reject(name, 'an event of retained-events/lite');
}

export function feedOf(receiver: object, name = 'this'): Feed {
  return senders.get(receiver) ?? consumers.get(receiver) ?? feedOfSender(receiver, name);
}
