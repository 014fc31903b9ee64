// Finds the "site" of a subscription: the line of the user's code that subscribed. The site is the
// innermost frame of a stack trace that belongs neither to this library nor to the runtime.
//
// If this module is a file of its own, the library's frames are recognised by their folder. In a
// bundle, the library shares a file with the user's code. The library's frames are then learned in
// advance, by making trial subscriptions and recording the locations in their stack traces.
import type { Feed, Subscriber } from '../core/feed.js';
import { observeLinks } from '../core/join.js';
import { toAccessor } from '../events/accessor.js';
import type { EventConsumer } from '../events/receiver.js';
import { toStore } from '../events/store.js';
import { SubEvent } from '../events/sub-event.js';
import { firstValueFrom, lastValueFrom } from '../receive/value-from.js';
import { asyncIterator } from '../support/symbols.js';

/**
 * How many stack frames to capture. Each operator in a chain subscribes to the previous operator,
 * so the user's frame can be far down the stack.
 */
const MOST_FRAMES = 100;

/**
 * Captures `file:line:column` from one line of a stack trace. V8 writes `at f (file:1:2)` or
 * `at file:1:2`, while Firefox and Safari write `f@file:1:2`.
 */
const FRAME = /^(?:\s*at (?:async )?(?:.*? \()?|[^@]*@)(.+:\d+:\d+)\)?$/;
/** Matches a location in the runtime's own code, such as Node's built-in modules. */
const HOST_CODE = /^(?:node:|ext:|native:)/;
const THIS_FILE = /debug[\\/]call-site\.[jt]s:\d+:\d+$/;

/**
 * Calls `onLink` whenever a subscriber is linked to any feed. `site` is the `file:line` of the
 * user's code that subscribed, or `undefined` if the stack trace shows no such line.
 */
export function observeSites(
  onLink: (feed: Feed, subscriber: Subscriber, site: string | undefined) => void,
): void {
  const [here = ''] = currentLocations();
  const folder = THIS_FILE.test(here) ? here.replace(THIS_FILE, '') : undefined;
  const own = new Set<string>();
  const isOurs = (location: string): boolean =>
    folder === undefined ? own.has(location) : location.startsWith(folder);
  let isLearning = folder === undefined;

  observeLinks((feed, subscriber) => {
    const locations = currentLocations();
    if (isLearning) return locations.forEach((location) => own.add(location));
    const site = locations.find((location) => !isOurs(location) && !HOST_CODE.test(location));
    onLink(feed, subscriber, site?.replace(/:\d+$/, ''));
  });
  // The library's folder is unknown, as in a bundle, so learn the library's locations by trial.
  if (isLearning) subscribeInEveryWay();
  isLearning = false;
}

/** Returns the `file:line:column` of each frame of the current stack, innermost first. */
function currentLocations(): string[] {
  const engine = Error as { stackTraceLimit?: number };
  const { stackTraceLimit } = engine;
  // If the program has frozen `Error`, an assignment would throw, whereas `Reflect.set` does not.
  Reflect.set(engine, 'stackTraceLimit', MOST_FRAMES);
  const { stack = '' } = new Error();
  Reflect.set(engine, 'stackTraceLimit', stackTraceLimit);
  return stack.split('\n').flatMap((line) => FRAME.exec(line)?.[1] ?? []);
}

/**
 * Subscribes to a throwaway event and view in each of the ways below, so that `observeSites` can
 * record the library's stack frames. If a way of subscribing is missing here, its frames are not
 * recognised in a bundle, and a line of the library is reported as the site.
 */
function subscribeInEveryWay(): void {
  const event = new SubEvent<unknown>();
  const stop = new SubEvent<unknown>();
  const ignore = (): void => {};
  const view = event.map(ignore).takeUntil(stop).filter(Boolean).takeUntil(stop);
  for (const source of [event, view] as EventConsumer[]) {
    source.subscribe(ignore);
    source.subscribe(ignore, ignore);
    source.once(ignore);
    source.iterate();
    source[asyncIterator]();
    toStore(source).subscribe(ignore);
    toAccessor(source).onNew(ignore);
    toAccessor(source).then(ignore, ignore);
    source.toPromise().catch(ignore);
    source.waitFor(ignore).catch(ignore);
    firstValueFrom(source).catch(ignore);
    lastValueFrom(source).catch(ignore);
  }
  event.cancelAll();
}
