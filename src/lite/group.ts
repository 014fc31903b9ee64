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

/** What a group is made from: events, by name. */
export type Members<M> = { [Name in keyof M]: SubEvent<any> };

/** The consumer of each member, by name. A member that is given as a consumer stays as it is. */
export type ConsumersOf<M> = {
  readonly [Name in keyof M]: M[Name] extends SubEvent<any>
    ? ReturnType<M[Name]['toConsumer']>
    : M[Name];
};

type Events = Readonly<Record<string, SubEvent>>;

const EXPECTED_MEMBER = 'an event of retained-events/lite, the same entry as the group';

/** The `events` of each group, and of each group's consumer. */
const groups = new WeakMap<object, Events>();

/**
 * Named events that share one order, one `onError` and one end.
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
  /** A type only. As on the main entry, a group with more members is not one with fewer. */
  declare protected readonly names?: keyof M;

  /**
   * @param events The members. Each is a `SubEvent` or a `StateEvent` of this entry. It must be in
   * no other group, and have no delivery under way.
   */
  constructor(events: M, options?: IGroupOptions) {
    const { onError } = readOptions(options, ['emitLast', 'replay', 'captureContext']);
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

  /** The members, in a frozen record. */
  get events(): Readonly<M> {
    return eventsOf(this) as M;
  }

  /** Ends all members. Their subscribers are told in record order. */
  complete(): void {
    endGroup(this, COMPLETED);
  }

  /**
   * Ends all members with a failure.
   * @throws `reason`, if a subscriber has no `error` handler and no `onError` takes it.
   */
  error(reason: unknown): void {
    endGroup(this, failure(reason));
  }

  /** A receive-only face of the group's members. */
  toConsumer(): GroupConsumer<M> {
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
   * Names the class, and keeps Vue from wrapping the object in a proxy.
   * @group Protocols
   */
  get [Symbol.toStringTag](): string {
    return 'EventGroup';
  }
}

/**
 * The receive side of a group, to hand to clients. Nothing on it leads to the send side.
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
  /** A type only, as on the group. */
  declare protected readonly names?: keyof M;

  /** @param group The group to receive from. */
  constructor(group: EventGroup<M & Members<M>>) {
    const members = Object.entries(eventsOf(group));
    const consumers = members.map(([key, event]) => [key, event.toConsumer()]);
    groups.set(this, Object.freeze(Object.fromEntries(consumers)));
  }

  /** The members' consumers, in a frozen record. */
  get events(): ConsumersOf<M> {
    return eventsOf(this) as ConsumersOf<M>;
  }

  /**
   * Names the class, and keeps Vue from wrapping the object in a proxy.
   * @group Protocols
   */
  get [Symbol.toStringTag](): string {
    return 'GroupConsumer';
  }
}

/** An event of any entry has no keys, and must not pass for an empty record. */
function isEvent(given: { subscribe?: unknown }): boolean {
  return typeof given.subscribe === 'function';
}

function eventsOf(group: object): Events {
  return groups.get(group) ?? reject('group', 'an EventGroup of retained-events/lite');
}

function endGroup(group: object, end: End): void {
  endFeeds(
    Object.values(eventsOf(group)).map((event) => feedOfSender(event)),
    end,
  );
}
