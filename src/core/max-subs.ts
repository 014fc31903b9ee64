// Implements the `maxSubs` option. Only the oldest `maxSubs` live subscribers receive values. The
// other subscribers are linked too, but wait "in line" until older subscribers are cancelled.
import { isLive, type Feed, type Subscriber } from './feed.js';

interface Search {
  found: Subscriber[];
  /** The index in the subscriber array at which the search continues. */
  position: number;
}

// For each subscriber array, how far `oldestLive` has searched it for live subscribers. A search
// continues where the previous search stopped. Otherwise every emit would have to skip the same
// cancelled subscribers again.
const searches = new WeakMap<Subscriber[], Search>();

/**
 * Returns the oldest `count` live subscribers among the first `size` elements of `subscribers`.
 * Earlier results are reused, so `size` must never decrease between calls with the same array.
 */
export function oldestLive(subscribers: Subscriber[], size: number, count: number): Subscriber[] {
  const search = searches.get(subscribers) ?? { found: [], position: 0 };
  searches.set(subscribers, search);
  search.found = search.found.filter(isLive);
  while (search.found.length < count && search.position < size) {
    const subscriber = subscribers[search.position++];
    if (isLive(subscriber)) search.found.push(subscriber);
  }
  return search.found;
}

/** Whether the feed has reached `maxSubs`, so that a new subscriber would have to wait in line. */
export function isFull({ settings, count }: Feed): boolean {
  return settings.maxSubs !== undefined && count >= settings.maxSubs;
}
