import type { Feed } from '../core/feed.js';
import { checkNumber, checkOptions } from '../support/checks.js';
import type { ISubStat } from './options.js';

export function countByName(feed: Feed, options?: { minUse?: number }): ISubStat {
  const minUse = checkNumber('minUse', checkOptions(options, '{ minUse: 2 }').minUse) ?? 0;
  // The counts are collected in a `Map`, because a name such as "constructor" or "__proto__" would
  // clash with a property that a plain object inherits.
  const uses = new Map<string, number>();
  let unnamed = 0;
  for (const { details } of feed.liveSubscribers()) {
    const name = details?.name;
    if (name === undefined) unnamed++;
    else uses.set(name, (uses.get(name) ?? 0) + 1);
  }
  return { named: Object.fromEntries([...uses].filter(([, n]) => n >= minUse)), unnamed };
}
