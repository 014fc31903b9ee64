/* eslint-disable @typescript-eslint/no-explicit-any -- each member has its own type */
import { COMPLETED, failure, type End } from '../core/outcome.js';
import { dispose } from '../support/symbols.js';
import { readOptions, reject } from './checks.js';
import { endFeeds, type Feed } from './feed.js';
import type { IGroupOptions } from './options.js';
import { Order } from './order.js';
import type { EventConsumer } from './receiver.js';
import { feedOfSender, senders } from './registry.js';
import type { SubEvent } from './sub-event.js';

/** The events that a group is made from, as an object with one event for each name. */
export type Members<M> = { [Name in keyof M]: SubEvent<any> };

/**
 * The consumer type of each member, by name. A member that is already a consumer keeps its type.
 */
export type ConsumersOf<M> = {
  readonly [Name in keyof M]: M[Name] extends SubEvent<any>
    ? ReturnType<M[Name]['toConsumer']>
    : M[Name];
};

/**
 * The type of a group's tag, which any string fits. Mentioning the members' names keeps a group from
 * fitting a group type with fewer members, as in the main entry. A protected property would do that
 * too, but would keep the groups of two copies of this package from fitting each other.
 */
type TagOf<M> = string & { readonly names?: keyof M };

type Events = Readonly<Record<string, SubEvent>>;

const EXPECTED_MEMBER = 'an event of retained-events/lite, the same entry as the group';

/**
 * Maps each group, and each consumer of a group, to the object that its `events` getter returns.
 */
const groups = new WeakMap<object, Events>();

/**
 * A set of named events, called members, whose values are delivered in one shared order. The group
 * can give its members a common `onError`, and can end them all at once.
 *
 * @typeParam M The members, by name.
 *
 * @example
 * ```ts
 * const { opened, closed } = new EventGroup({ opened: new SubEvent<void>(), closed: new SubEvent<void>() }).events;
 * opened.subscribe(() => closed.emit());
 * opened.subscribe(() => console.log('opened'));
 * closed.subscribe(() => console.log('closed'));
 * opened.emit();
 * // → opened
 * // → closed
 * ```
 */
export class EventGroup<M extends Members<M>> {
  /**
   * @param events The members, by name. Each member must be a `SubEvent` or a `StateEvent` from
   * `retained-events/lite`. It must not belong to another group, or be delivering a value right
   * now.
   */
  constructor(events: M, options?: IGroupOptions) {
    const { onError } = readOptions(options, {
      emitLast: true,
      replay: true,
      captureContext: true,
    });
    if (typeof events !== 'object' || !events || Symbol.iterator in events || isEvent(events)) {
      reject('events', 'a record of events');
    }
    const members = new Set<Feed>();
    for (const [key, event] of Object.entries<SubEvent>(events)) {
      const feed = senders.get(event) ?? reject(`events.${key}`, EXPECTED_MEMBER);
      if (members.has(feed) || feed.isMember || feed.order.isDelivering) {
        reject(`events.${key}`, 'an event that is in no group and not delivering');
      }
      members.add(feed);
    }
    const order = new Order();
    for (const feed of members) {
      feed.isMember = true;
      feed.order = order;
      feed.onError ??= onError;
    }
    groups.set(this, Object.freeze({ ...events }));
  }

  /** The members by name, in a frozen object. */
  get events(): Readonly<M> {
    return eventsOf(this) as M;
  }

  /** Completes all members, in the order of the keys of {@link events}. */
  complete(): void {
    endGroup(this, COMPLETED);
  }

  /**
   * Ends all members with a failure.
   * @throws `reason`, if a subscriber has no `error` handler and no `onError` applies to its event.
   */
  error(reason: unknown): void {
    endGroup(this, failure(reason));
  }

  /** Returns an object through which clients can subscribe to the members, but cannot emit. */
  toConsumer(): GroupConsumer<M> {
    // This call names the cause if the method is detached.
    eventsOf(this);
    return new GroupConsumer(this);
  }

  /**
   * Completes the group at the end of a `using` block.
   * @group Protocols
   */
  [dispose](): void {
    endGroup(this, COMPLETED);
  }

  /**
   * The name of the class. Having this tag also keeps Vue from wrapping the object in a proxy.
   * @group Protocols
   */
  get [Symbol.toStringTag](): TagOf<M> {
    return 'EventGroup';
  }
}

/**
 * A receive-only version of a group, to hand to clients. It offers no way to emit on a member or to
 * end the group.
 *
 * @typeParam M The group's members, or their consumers, by name.
 *
 * @example
 * ```ts
 * const client = new EventGroup({ open: new StateEvent(false) }).toConsumer();
 * console.log(client.events.open.value); // → false
 * ```
 */
export class GroupConsumer<M extends { [Name in keyof M]: EventConsumer }> {
  /** @param group The group to receive from. */
  constructor(group: EventGroup<M & Members<M>>) {
    const members = Object.entries(eventsOf(group, 'group'));
    const consumers = members.map(([key, event]) => [key, event.toConsumer()]);
    groups.set(this, Object.freeze(Object.fromEntries(consumers)));
  }

  /** The consumer of each member by name, in a frozen object. */
  get events(): ConsumersOf<M> {
    return eventsOf(this) as ConsumersOf<M>;
  }

  /**
   * The name of the class. Having this tag also keeps Vue from wrapping the object in a proxy.
   * @group Protocols
   */
  get [Symbol.toStringTag](): TagOf<M> {
    return 'GroupConsumer';
  }
}

/**
 * Detects a single event that was passed in place of the record of members. An event has no
 * enumerable keys, so it would otherwise be accepted as an empty record.
 */
function isEvent(given: { subscribe?: unknown }): boolean {
  return typeof given.subscribe === 'function';
}

function eventsOf(group: object, name = 'this'): Events {
  return groups.get(group) ?? reject(name, 'an EventGroup of retained-events/lite');
}

function endGroup(group: object, end: End): void {
  endFeeds(
    Object.values(eventsOf(group)).map((event) => feedOfSender(event)),
    end,
  );
}
