import { cancelAll } from '../core/cancel.js';
import { emitAll } from '../core/emit-all.js';
import { endFeeds } from '../core/end.js';
import type { Feed } from '../core/feed.js';
import { formGroup } from '../core/group.js';
import { COMPLETED, failure } from '../core/outcome.js';
import { sources } from '../core/registry.js';
import { reject, rejectStranger } from '../support/checks.js';
import { dispose } from '../support/symbols.js';
import { readChanges, readGroupOptions, readMembers } from './group-members.js';
import type { ConsumersOf, DataOf, GroupData, IGroupOptions, Members } from './group-types.js';
import { EventConsumer, Receiver } from './receiver.js';
import type { SubEvent } from './sub-event.js';

interface Group {
  readonly events: Readonly<Record<string, SubEvent>>;
  /** The members' in record order, and then the group's own. */
  readonly feeds: readonly Feed[];
  readonly feedsByKey: ReadonlyMap<string, Feed>;
}

const groups = new WeakMap<object, Group>();
const memberConsumers = new WeakMap<object, object>();

function groupOf(group: object): Group {
  const found = groups.get(group);
  if (found) return found;
  return (sources.has(group) ? reject : rejectStranger)('this', 'an EventGroup', group);
}

/**
 * Named events that share one order, one `onError` and one end. Subscribing to the group itself
 * gives every member's values, as `{ name, data }`.
 *
 * @typeParam M The members, by name.
 *
 * @example
 * ```ts
 * const group = new EventGroup({ open: new StateEvent(false), line: new SubEvent<string>() });
 * group.subscribe(({ name, data }) => console.log(name, data));
 * group.events.line.emit('hello'); // → line hello
 * ```
 */
export class EventGroup<M extends Members<M>> extends Receiver<GroupData<M>> {
  /**
   * @param events The members. Each is a `SubEvent`, or of any subclass but a subject. It must be
   * in no other group, and have no delivery under way or pending.
   */
  constructor(events: M, options?: IGroupOptions) {
    super();
    const settings = readGroupOptions(options);
    const members = readMembers(events);
    const feed = formGroup(members, settings);
    sources.set(this, { feed, view: undefined });
    groups.set(this, {
      events: Object.freeze(Object.fromEntries(members.map(({ key, event }) => [key, event]))),
      feeds: [...members.map((member) => member.feed), feed],
      feedsByKey: new Map(members.map((member) => [member.key, member.feed])),
    });
  }

  /** The members, in a frozen record. */
  get events(): Readonly<M> {
    return groupOf(this).events as M;
  }

  /**
   * Emits on several members at once. Each subscriber finds all the new values in place, and a
   * `combine` gives one result. They are delivered in the order of the keys.
   *
   * @param values The new value of each member that changes. A member that has ended is skipped.
   * @throws A `TypeError` for a key that names no member, and then nothing changes.
   *
   * @example
   * ```ts
   * const form = new EventGroup({ price: new StateEvent(10), seats: new StateEvent(1) });
   * const { price, seats } = form.events;
   * price.subscribe((each) => console.log(each * seats.value)); // → 10
   * form.emitAll({ price: 5, seats: 6 }); // → 30
   * ```
   */
  emitAll<V extends { [Name in keyof M]?: DataOf<M[Name]> }>(
    values: V & { [Name in keyof V]: Name extends keyof M ? DataOf<M[Name]> : never },
  ): this {
    emitAll(readChanges(groupOf(this).feedsByKey, values));
    return this;
  }

  /** Ends all members and the group. The members' subscribers are told first, in record order. */
  complete(): void {
    endFeeds(groupOf(this).feeds, COMPLETED);
  }

  /**
   * Ends all members and the group with a failure.
   * @throws `reason`, if a subscriber has no `error` handler and no `onError` takes it.
   */
  error(reason: unknown): void {
    endFeeds(groupOf(this).feeds, failure(reason));
  }

  /** Clears the history of each member. A state keeps its value. */
  clearHistory(): void {
    for (const member of Object.values(groupOf(this).events)) member.clearHistory();
  }

  /**
   * Cancels the subscriptions of all members and of the group. They stay usable.
   * @returns How many there were in all.
   */
  cancelAll(): number {
    return cancelAll(groupOf(this).feeds);
  }

  /** A receive-only face of the group and of its members. */
  toConsumer(): GroupConsumer<M> {
    groupOf(this);
    return new GroupConsumer<M>(this);
  }

  /**
   * Completes the group at the end of a `using` block.
   * @group Protocols
   */
  [dispose](): void {
    endFeeds(groupOf(this).feeds, COMPLETED);
  }

  /**
   * Names the class, and keeps Vue from wrapping the object in a proxy.
   * @group Protocols
   */
  override get [Symbol.toStringTag](): string {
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
export class GroupConsumer<M extends { [Name in keyof M]: EventConsumer }> extends EventConsumer<
  GroupData<M>
> {
  /** @param group The group, or another consumer of one, to receive from. */
  constructor(group: EventGroup<M & Members<M>> | GroupConsumer<M>) {
    const consumers = consumersOf(group);
    super(group as GroupConsumer<M>);
    memberConsumers.set(this, consumers);
  }

  /** The members' consumers, in a frozen record. */
  get events(): ConsumersOf<M> {
    const consumers = memberConsumers.get(this) ?? rejectStranger('this', 'a GroupConsumer', this);
    return consumers as ConsumersOf<M>;
  }

  /**
   * Names the class, and keeps Vue from wrapping the object in a proxy.
   * @group Protocols
   */
  override get [Symbol.toStringTag](): string {
    return 'GroupConsumer';
  }
}

/**
 * The members of a group, or their consumers if `receiver` is a group's consumer.
 * @internal
 */
export function membersOf(receiver: object): Readonly<Record<string, object>> | undefined {
  return groups.get(receiver)?.events ?? (memberConsumers.get(receiver) as Record<string, object>);
}

function consumersOf(group: object): object {
  const known = memberConsumers.get(group);
  if (known) return known;
  const { events } = groups.get(group) ?? rejectAsGroup(group);
  const entries = Object.entries(events).map(([key, member]) => [key, member.toConsumer()]);
  return Object.freeze(Object.fromEntries(entries));
}

function rejectAsGroup(given: object): never {
  const expected = 'a group or its consumer';
  if (sources.has(given)) reject('group', expected, given);
  return rejectStranger('group', expected, given, 'call its own toConsumer() instead');
}
