import { guard } from '../core/errors.js';
import type { Feed, Subscriber } from '../core/feed.js';
import { observeLinks } from '../core/join.js';
import { checkCount, checkFunction, checkOptions } from '../support/checks.js';
import { observeSites } from './call-site.js';

/** A report about an event that has more subscribers than the `threshold` of {@link watchLeaks}. */
export interface ILeak {
  /** The event's `name` option. */
  name: string | undefined;
  /** How many active subscriptions the event has. */
  count: number;
  /**
   * The `file:line` that created the largest number of the event's active subscriptions, or
   * `undefined` if no line is known. Only subscriptions that were created while `watchLeaks` was
   * running are considered.
   */
  site: string | undefined;
  /** How many of the event's active subscriptions were created at `site`. */
  siteCount: number;
}

/** Options of {@link watchLeaks}. */
export interface ILeakOptions {
  /** How many subscribers an event may have without a report. The default is 100. */
  threshold?: number;
  /** Is called with each report. By default, the report is printed with `console.warn`. */
  onLeak?: (leak: ILeak) => void;
}

/** Checks a feed that has just gained a subscriber. Each call of `watchLeaks` adds one check. */
type Watch = (feed: Feed) => void;

const watches = new Set<Watch>();
/** The `file:line` of the user's code that created each subscriber. */
const sites = new WeakMap<Subscriber, string | undefined>();

/**
 * Watches all events, and reports an event when its number of subscribers exceeds `threshold`. The
 * same event is reported again when the number exceeds twice the threshold, four times the
 * threshold, and so on.
 *
 * Use this function during development only. While it is watching, each `subscribe` captures a
 * stack trace, which is slow.
 *
 * @returns A function that stops watching.
 *
 * @example
 * ```ts
 * import { watchLeaks } from 'retained-events/debug';
 * watchLeaks({ threshold: 2, onLeak: ({ name, count }) => console.log(name, count) });
 * const resized = new SubEvent({ name: 'resized' });
 * for (let n = 0; n < 3; n++) resized.subscribe(() => {}); // → resized 3
 * ```
 */
export function watchLeaks(options?: ILeakOptions): () => void {
  const given = checkOptions(options, '{ threshold: 100 }');
  const threshold = checkCount('threshold', given.threshold, 1) ?? 100;
  const onLeak = checkFunction('onLeak', given.onLeak) ?? warn;
  const lastReported = new WeakMap<Feed, number>();

  const watch: Watch = (feed) => {
    const passed = feed.count - 1;
    if (!isDoubleOf(passed, threshold) || passed <= (lastReported.get(feed) ?? 0)) return;
    lastReported.set(feed, passed);
    // This code runs inside a `subscribe` call. Without `guard`, an error from `onLeak` would abort
    // that call and cancel the new subscriber. Rule T6 allows such a cancel only for an error of
    // the new subscriber itself.
    guard(feed, () => onLeak({ name: feed.name, count: feed.count, ...commonestSite(feed) }));
  };

  if (watches.size === 0) observeSites(onLink);
  watches.add(watch);
  return () => {
    if (watches.delete(watch) && watches.size === 0) observeLinks(undefined);
  };
}

function onLink(feed: Feed, subscriber: Subscriber, site: string | undefined): void {
  sites.set(subscriber, site);
  for (const watch of watches) watch(feed);
}

/** Returns whether `count` is `base` multiplied by 1, 2, 4, 8 or a higher power of two. */
function isDoubleOf(count: number, base: number): boolean {
  let level = base;
  while (level < count) level *= 2;
  return level === count;
}

function commonestSite(feed: Feed): Pick<ILeak, 'site' | 'siteCount'> {
  const counts = new Map<string, number>();
  let commonest: Pick<ILeak, 'site' | 'siteCount'> = { site: undefined, siteCount: 0 };
  for (const subscriber of feed.liveSubscribers()) {
    const site = sites.get(subscriber);
    if (site === undefined) continue;
    const siteCount = (counts.get(site) ?? 0) + 1;
    counts.set(site, siteCount);
    if (siteCount > commonest.siteCount) commonest = { site, siteCount };
  }
  return commonest;
}

function warn({ name, count, site, siteCount }: ILeak): void {
  const event = name === undefined ? 'an event' : `event "${name}"`;
  const where = site === undefined ? '' : ` ${siteCount} of them were made at ${site}.`;
  console.warn(`Possible leak: ${event} has ${count} subscribers.${where}`);
}
