import { guard } from '../core/errors.js';
import type { Feed, Subscriber } from '../core/feed.js';
import { observeLinks } from '../core/join.js';
import { checkCount, checkFunction, checkOptions } from '../support/checks.js';
import { observeSites } from './call-site.js';

/** An event that has more subscribers than the threshold. */
export interface ILeak {
  /** The event's `name` option. */
  name: string | undefined;
  /** How many live subscriptions it has. */
  count: number;
  /** The `file:line` that made most of them, among those that were made while watching. */
  site: string | undefined;
  /** How many of them that line made. */
  siteCount: number;
}

/** Options of {@link watchLeaks}. */
export interface ILeakOptions {
  /** How many subscribers an event may have without a report. The default is 100. */
  threshold?: number;
  /** Gets each report. The default is a `console.warn`. */
  onLeak?: (leak: ILeak) => void;
}

type Watch = (feed: Feed) => void;

const watches = new Set<Watch>();
const sites = new WeakMap<Subscriber, string | undefined>();

/**
 * Reports each event whose subscriber count passes `threshold`, and again at twice that, four
 * times, and so on. While it watches, each `subscribe` takes a stack trace, and so is slow.
 *
 * @returns The function that stops watching.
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
    // Guarded, because a throw in here is not the newcomer's own (T6).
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

/** Whether `count` is `base`, doubled any number of times. */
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
