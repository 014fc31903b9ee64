import { checkNumber, checkOptions } from '../checks.js';
import { membersOf } from '../core/subscriber-list.js';
import type { Timeline } from '../core/timeline.js';
import type { ISubStat } from '../options.js';

export function countByName(timeline: Timeline, options?: { minUse?: number }): ISubStat {
  const minUse = checkNumber('minUse', checkOptions(options).minUse) ?? 0;
  // A Map, since a name may be "constructor" or "__proto__".
  const uses = new Map<string, number>();
  let unnamed = 0;
  for (const { details } of membersOf(timeline)) {
    const name = details?.name;
    if (name === undefined) unnamed++;
    else uses.set(name, (uses.get(name) ?? 0) + 1);
  }
  return { named: Object.fromEntries([...uses].filter(([, n]) => n >= minUse)), unnamed };
}
