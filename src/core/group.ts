// A group is a feed whose members share its dispatcher. Its history is theirs, merged.
import { Queue } from '../support/queue.js';
import { Feed } from './feed.js';
import { History, type Memo } from './history.js';
import { GroupMembership } from './membership.js';
import { NONE } from './outcome.js';
import type { Settings } from './settings.js';

/** Returns the group's feed. The members' dispatchers must be clear. */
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

/** Holds no values of its own, so an emit costs the same however many members there are. */
class GroupHistory extends History {
  private readonly members: MemberHistory[] = [];
  private stampsGiven = 0;
  /** As far back as readers have looked since the last change. */
  private newestFirst: unknown[] | undefined = undefined;

  /** Returns what must stand in for a member's `own` history from now on. */
  include(key: string, own: History): History {
    const member = new MemberHistory(key, own, this);
    this.members.push(member);
    return member;
  }

  /** Notes a change, and returns a number that is higher than all before it. */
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

  /** Values come and go through the members alone. */
  add(): void {}
  keepNewest(): void {}

  recall(back: number): unknown {
    const known = (this.newestFirst ??= []);
    // Doubling keeps a read of the newest few cheap, and a read of all O(n log n).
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

/** A member's own history, with a stamp for each value that gives its place in the group's. */
class MemberHistory extends History {
  /** Apart from the others, since most events retain one value. */
  private newestStamp = 0;
  /** Oldest first. The oldest may be those of values that are gone. */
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

  /** @param size How many values there are, with the newest. */
  private stampNewest(size: number): void {
    if (size > 1) this.keepOlderStamps(size - 1);
    this.newestStamp = this.group.nextStamp();
  }

  private keepOlderStamps(count: number): void {
    this.olderStamps.push(this.newestStamp);
    while (this.olderStamps.size > count) this.olderStamps.shift();
  }
}
