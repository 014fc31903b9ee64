// Checks the arguments of the `EventGroup` constructor and of `emitAll`. The checks run before
// anything is changed, so a call with a bad argument leaves every event as it was.
import type { Change } from '../core/emit-all.js';
import type { Feed } from '../core/feed.js';
import { sources } from '../core/registry.js';
import { createSettings, type Settings } from '../core/settings.js';
import { readReplay } from '../receive/subscribe.js';
import {
  check,
  checkFunction,
  checkOptions,
  isOfThisPackage,
  reject,
  rejectStranger,
} from '../support/checks.js';
import type { IGroupOptions } from './group-types.js';
import type { SubEvent } from './sub-event.js';

interface Member {
  readonly key: string;
  readonly event: SubEvent;
  readonly feed: Feed;
}

export function readGroupOptions(options: IGroupOptions | undefined): Settings {
  const given = checkOptions(options, '{ name: "connection" }');
  return createSettings({
    name: check('name', given.name, 'string'),
    replay: readReplay(given),
    onError: checkFunction('onError', given.onError),
    captureContext: checkFunction('captureContext', given.captureContext),
  });
}

export function readMembers(events: object): Member[] {
  if (
    typeof events !== 'object' ||
    !events ||
    Symbol.iterator in events ||
    isOfThisPackage(events)
  ) {
    reject('events', 'a record of events, such as { ready: new SubEvent() }', events);
  }
  const keys = new Map<Feed, string>();
  return Object.entries(events).map(([key, event]) => {
    const name = `events.${key}`;
    const feed = senderFeed(name, event);
    const obstacle = keys.has(feed) ? `it is also "events.${keys.get(feed)}"` : obstacleTo(feed);
    if (obstacle) throw new TypeError(`Invalid "${name}": ${obstacle}.`);
    keys.set(feed, key);
    return { key, event, feed };
  });
}

/** Turns the argument of `emitAll` into a list of the members' feeds, each with its new value. */
export function readChanges(feeds: ReadonlyMap<string, Feed>, values: object): Change[] {
  // `Object.keys` finds no keys in a `Map` or a promise. Without this check, passing either of them
  // would silently emit nothing.
  if (Object.prototype.toString.call(values) !== '[object Object]') {
    reject('values', "a record of the members' new values, such as { price: 5 }", values);
  }
  return Object.keys(values).map((key) => {
    const feed = feeds.get(key);
    if (feed !== undefined) return { feed, value: (values as Record<string, unknown>)[key] };
    throw new TypeError(`Invalid "values.${key}": the group has no such member.`);
  });
}

/**
 * Returns the feed of `event`. Throws unless `event` is a `SubEvent` of this copy of the package.
 */
function senderFeed(name: string, event: object): Feed {
  const advice = 'import EventGroup and the classes of its members from the same entry and copy';
  const source = sources.get(event) ?? rejectStranger(name, 'a SubEvent', event, advice);
  if (source.feed !== source) reject(name, 'a SubEvent (a consumer or a group is none)', event);
  return source.feed;
}

/** Returns the reason why a feed cannot become a member of a group, or `undefined` if it can. */
function obstacleTo({ settings, membership, dispatcher }: Feed): string | undefined {
  if (settings.onUnhandled) return 'a subject cannot be a member, since it throws from a timer';
  if (membership) return 'it is a member of another group';
  return dispatcher.isClear ? undefined : 'it has a delivery under way or pending';
}
