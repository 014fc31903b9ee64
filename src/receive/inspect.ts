import { sources } from '../core/registry.js';
import type { Source } from '../core/source.js';

/** What `console.log` shows. Never a payload, which may be a secret; and it never throws. */
export function describeReceiver(receiver: object): string {
  const className = receiver.constructor?.name || 'EventConsumer';
  const source = sources.get(receiver);
  return source ? `${className} { ${factsOf(source).join(', ')} }` : `${className} {}`;
}

/** A view shows how much its source retains, since its own functions must not run. */
function factsOf({ feed, view }: Source): string[] {
  try {
    feed.history.refresh();
  } catch {
    // A clock that throws leaves the count as it was.
  }
  const facts = [
    `retained: ${feed.history.size}`,
    `subscribers: ${feed.count}`,
    `ended: ${feed.end !== undefined || view?.knownStopped === true}`,
  ];
  return feed.name === undefined ? facts : [`name: ${JSON.stringify(feed.name)}`, ...facts];
}
