// A group is a feed whose members share its dispatcher, which gives their emits one order. The
// group retains no values itself. Each member marks its retained values with a rising number,
// called a stamp, and a read of the group's history merges the members' values by their stamps.
import { Queue } from '../support/queue.js';
import { Feed } from './feed.js';
import { History, type Memo } from './history.js';
import { GroupMembership } from './membership.js';
import { NONE } from './outcome.js';
import type { Settings } from './settings.js';

/**
 * Makes `members` into a group, and returns the group's feed. Each member's dispatcher is replaced,
 * so the caller must check that no member has a delivery in progress or a backlog.
 */
export function formGroup(
  members: readonly { key: string; feed: Feed }[],
  settings: Settings,
): Feed {
  const history = new GroupHistory();
  const group = new Feed(settings, history);
  for (const { key, feed } of members) {
    feed.membership = new GroupMembership(feed, group, key);
    feed.dispatcher = group.dispatcher;
    feed.history = history.include(key, feed.history);
  }
  return group;
}

/**
 * The merged history of all members. The merge happens only at a read, so the cost of an emit does
 * not depend on the number of members.
 */
class GroupHistory extends History {
  private readonly members: MemberHistory[] = [];
  private stampsGiven = 0;
  /**
   * A cache of the newest merged values, newest first. Reads extend it, and any change to a
   * member's history drops it.
   */
  private newestFirst: unknown[] | undefined = undefined;

  /**
   * Adds a member. Returns a wrapper of `own`, which the member must use as its history from now
   * on.
   */
  include(key: string, own: History): History {
    const member = new MemberHistory(key, own, this);
    this.members.push(member);
    return member;
  }

  /** Drops the cached results, and returns a stamp that is higher than all earlier stamps. */
  nextStamp(): number {
    this.changed();
    return ++this.stampsGiven;
  }

  get size(): number {
    return this.members.reduce((sum, member) => sum + member.size, 0);
  }

  override get keepsNothing(): boolean {
    return this.members.every((member) => member.keepsNothing);
  }

  /**
   * `add` and `keepNewest` do nothing, because values are added and dropped only by the members.
   */
  add(): void {}
  keepNewest(): void {}

  recall(back: number): unknown {
    const known = (this.newestFirst ??= []);
    // Each merge at least doubles the cached length. A read of the newest few values then stays
    // cheap, and a read of all n values takes O(n log n) time in total.
    if (back >= known.length) this.extend(known, 2 * back + 1);
    return back < known.length ? known[back] : NONE;
  }

  override refresh(): void {
    for (const member of this.members) member.refresh();
  }

  override changed(): void {
    super.changed();
    this.newestFirst = undefined;
  }

  private extend(known: unknown[], count: number): void {
    const places = this.members.flatMap((member) => member.newestPlaces(count));
    places.sort((a, b) => b.stamp - a.stamp);
    for (const { name, data } of places.slice(known.length, count)) known.push({ name, data });
  }
}

/** Wraps a member's own history, and gives each value a stamp that orders it within the group. */
class MemberHistory extends History {
  /**
   * The stamp of the newest value. It has its own field because most events retain only one value.
   */
  private newestStamp = 0;
  /**
   * The stamps of the earlier values, oldest first. When values are dropped, their stamps stay at
   * the front until a later value is added. A stamp must therefore be found by counting from the
   * back.
   */
  private readonly olderStamps = new Queue<number>();

  constructor(
    private readonly key: string,
    private readonly own: History,
    private readonly group: GroupHistory,
  ) {
    super();
    for (let size = 1; size <= own.size; size++) this.stampNewest(size);
  }

  get size(): number {
    return this.own.size;
  }

  override get keepsNothing(): boolean {
    return this.own.keepsNothing;
  }

  add(value: unknown): void {
    this.own.add(value);
    this.stampNewest(this.own.size);
  }

  recall(back: number): unknown {
    return this.own.recall(back);
  }

  keepNewest(count: number): void {
    const { size } = this;
    this.own.keepNewest(count);
    if (this.size !== size) this.group.changed();
  }

  override refresh(): void {
    const { size } = this;
    this.own.refresh();
    if (this.size !== size) this.group.changed();
  }

  override get memo(): Memo {
    return this.own.memo;
  }

  newestPlaces(count: number): { stamp: number; name: string; data: unknown }[] {
    const { olderStamps } = this;
    return Array.from({ length: Math.min(count, this.size) }, (_, back) => ({
      stamp: back === 0 ? this.newestStamp : olderStamps.at(olderStamps.size - back),
      name: this.key,
      data: this.recall(back),
    }));
  }

  /**
   * Gives the newest value its stamp.
   * @param size The number of retained values, including the newest value.
   */
  private stampNewest(size: number): void {
    if (size > 1) this.keepOlderStamps(size - 1);
    this.newestStamp = this.group.nextStamp();
  }

  private keepOlderStamps(count: number): void {
    this.olderStamps.push(this.newestStamp);
    while (this.olderStamps.size > count) this.olderStamps.shift();
  }
}
