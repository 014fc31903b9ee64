import type { Feed } from '../core/feed.js';
import { sources } from '../core/registry.js';
import { currentEndOf, type Source } from '../core/source.js';

/**
 * Returns the text that `console.log` shows for an event or a consumer. The text never includes an
 * emitted value, because a value could be a secret. This function must never throw.
 */
export function describeReceiver(receiver: object): string {
  const className = receiver.constructor?.name || 'EventConsumer';
  const source = sources.get(receiver);
  return source ? `${className} { ${factsOf(source).join(', ')} }` : `${className} {}`;
}

/**
 * Returns the facts to show, such as `subscribers: 2`. For a view, the `retained` figure counts the
 * values of the underlying feed. Counting the view's own values would call the user's `map` or
 * `filter` function, which logging must not do.
 */
function factsOf(source: Source): string[] {
  const { feed } = source;
  const facts = [
    `retained: ${countRetained(feed)}`,
    `subscribers: ${feed.count}`,
    `ended: ${currentEndOf(source, false) !== undefined}`,
  ];
  return feed.name === undefined ? facts : [`name: ${JSON.stringify(feed.name)}`, ...facts];
}

function countRetained({ history, isDerived, count }: Feed): number {
  // Of the feeds that can be logged, only an operator's feed is derived. With no subscribers
  // the operator is idle, and retains nothing. Asking for the size of its history would pull a
  // value from its inputs, and so call the user's functions.
  if (isDerived && count === 0) return 0;
  try {
    history.refresh();
  } catch {
    // If the user's `now` function throws, expired values cannot be dropped, and are counted too.
  }
  return history.size;
}
