import type { Feed } from '../core/feed.js';
import { sources } from '../core/registry.js';
import { currentEndOf, type Source } from '../core/source.js';

/** What `console.log` shows. Never a payload, which may be a secret; and it never throws. */
export function describeReceiver(receiver: object): string {
  const className = receiver.constructor?.name || 'EventConsumer';
  const source = sources.get(receiver);
  return source ? `${className} { ${factsOf(source).join(', ')} }` : `${className} {}`;
}

/** A view shows how much its source retains, since its own functions must not run. */
function factsOf(source: Source): string[] {
  const { feed } = source;
  const facts = [
    `retained: ${countRetained(feed)}`,
    `subscribers: ${feed.count}`,
    `ended: ${currentEndOf(source, false) !== undefined}`,
  ];
  return feed.name === undefined ? facts : [`name: ${JSON.stringify(feed.name)}`, ...facts];
}

function countRetained({ history, settings, count }: Feed): number {
  // An operator without subscribers retains nothing, and a read would run its inputs' functions.
  if (settings.currentEnd !== undefined && count === 0) return 0;
  try {
    history.refresh();
  } catch {
    // A clock that throws leaves the count as it was.
  }
  return history.size;
}
