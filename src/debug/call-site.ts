// Finds the user's line in a stack trace, which means telling it from the library's.
import type { Feed, Subscriber } from '../core/feed.js';
import { observeLinks } from '../core/join.js';
import { toAccessor } from '../events/accessor.js';
import type { EventConsumer } from '../events/receiver.js';
import { toStore } from '../events/store.js';
import { SubEvent } from '../events/sub-event.js';
import { firstValueFrom, lastValueFrom } from '../receive/value-from.js';
import { asyncIterator } from '../support/symbols.js';

/** Deep enough for a chain of operators, each of which subscribes to the one before. */
const MOST_FRAMES = 100;

/** The location at the end of a frame: V8's `at f (file:1:2)` and `at file:1:2`, or `f@file:1:2`. */
const FRAME = /^(?:\s*at (?:async )?(?:.*? \()?|[^@]*@)(.+:\d+:\d+)\)?$/;
const HOST_CODE = /^(?:node:|ext:|native:)/;
const THIS_FILE = /debug[\\/]call-site\.[jt]s:\d+:\d+$/;

/** Calls `onLink` for each new subscriber, with the `file:line` that called the library. */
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
  // In a bundle, our code shares its file with the user's, and only a trial can tell them apart.
  if (isLearning) subscribeInEveryWay();
  isLearning = false;
}

/** `file:line:column` for each frame, innermost first. */
function currentLocations(): string[] {
  const engine = Error as { stackTraceLimit?: number };
  const { stackTraceLimit } = engine;
  // `Reflect.set` does not throw where the built-ins are frozen.
  Reflect.set(engine, 'stackTraceLimit', MOST_FRAMES);
  const { stack = '' } = new Error();
  Reflect.set(engine, 'stackTraceLimit', stackTraceLimit);
  return stack.split('\n').flatMap((line) => FRAME.exec(line)?.[1] ?? []);
}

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
