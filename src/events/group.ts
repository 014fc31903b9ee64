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

/** The private state of an `EventGroup`. */
interface Group {
  readonly events: Readonly<Record<string, SubEvent>>;
  /** The members' feeds, in the order of their keys, followed by the feed of the group itself. */
  readonly feeds: readonly Feed[];
  readonly feedsByKey: ReadonlyMap<string, Feed>;
}

const groups = new WeakMap<object, Group>();
/** Maps each `GroupConsumer` to the frozen record that its `events` property returns. */
const memberConsumers = new WeakMap<object, object>();

function groupOf(group: object): Group {
  const found = groups.get(group);
  if (found) return found;
  return (sources.has(group) ? reject : rejectStranger)('this', 'an EventGroup', group);
}

/**
 * A set of named events, called members, that are delivered in one shared order. The members can
 * share one `onError` handler, and can be ended together. A subscriber of the group itself receives
 * the values of every member, as `{ name, data }`.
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
   * @param events The members, by name. Each member is a `SubEvent`, or an instance of a subclass
   * other than the RxJS-style subjects, such as `BehaviorSubject`. A member must not belong to
   * another group. It must not be delivering a value, or have an emit that is waiting to be
   * delivered.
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
   * Emits on several members as one change. All the values are in place before any subscriber is
   * called, and a `combine` of these members gives at most one result. The values are delivered in
   * the order of the keys of `values`. If a member's class overrides `emit`, this method does not
   * call the override.
   *
   * @param values The new value of each member that changes. A member that has ended is skipped.
   * @throws A `TypeError` if a key is not the name of a member. Nothing is emitted in that case.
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

  /**
   * Completes all members and the group. The members' subscribers are notified first, in the order
   * of the members' keys, and the group's own subscribers last.
   */
  complete(): void {
    endFeeds(groupOf(this).feeds, COMPLETED);
  }

  /**
   * Ends all members and the group with a failure.
   * @throws `reason`, if a subscriber has no `error` handler and no `onError` option applies to it.
   */
  error(reason: unknown): void {
    endFeeds(groupOf(this).feeds, failure(reason));
  }

  /** Forgets the retained values of every member. A `StateEvent` keeps its current value. */
  clearHistory(): void {
    for (const member of Object.values(groupOf(this).events)) member.clearHistory();
  }

  /**
   * Cancels all subscriptions to the members and to the group. The events and the group stay
   * usable.
   * @returns The total number of subscriptions that were cancelled.
   */
  cancelAll(): number {
    return cancelAll(groupOf(this).feeds);
  }

  /** Returns an object that can subscribe to and read the group and its members, but not emit. */
  toConsumer(): GroupConsumer<M> {
    // This call throws if `this` is not an `EventGroup`.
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
   * The name of the class. Having this tag also stops Vue from wrapping the object in a proxy.
   * @group Protocols
   */
  override get [Symbol.toStringTag](): string {
    return 'EventGroup';
  }
}

/**
 * A receive-only version of a group, to give to clients. A client can subscribe to and read the
 * group and its members, but has no way to emit on them or to end them.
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
  /** @param group The group to receive from, or another consumer of that group. */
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
   * The name of the class. Having this tag also stops Vue from wrapping the object in a proxy.
   * @group Protocols
   */
  override get [Symbol.toStringTag](): string {
    return 'GroupConsumer';
  }
}

/**
 * Returns the members if `receiver` is a group, and the members' consumers if `receiver` is a
 * `GroupConsumer`. Returns `undefined` for any other object.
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
