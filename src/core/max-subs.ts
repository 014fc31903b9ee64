import { isLive, type Feed, type Subscriber } from './feed.js';

interface Search {
  found: Subscriber[];
  /** How much of the array has been looked at. */
  position: number;
}

// Each search goes on from the last, or a long line would have its holes skipped again and again.
const searches = new WeakMap<Subscriber[], Search>();

/** The oldest `count` live ones among the first `size`. For one array, `size` must never fall. */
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

/** Whether a new subscriber would have to wait in line. */
export function isFull({ settings, count }: Feed): boolean {
  return settings.maxSubs !== undefined && count >= settings.maxSubs;
}
