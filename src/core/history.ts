import { Queue } from '../support/queue.js';
import { NONE } from './outcome.js';

let memosMade = 0;

/** What readers have worked out from a history since it last changed, by reader. */
export class Memo {
  /** Tells this memo from later ones, for a reader that must not keep the memo itself in memory. */
  readonly id = ++memosMade;
  private results: WeakMap<object, unknown> | undefined = undefined;

  /** The map is made at the first need, because a `combine` asks for a memo at each emit. */
  get byReader(): WeakMap<object, unknown> {
    return (this.results ??= new WeakMap());
  }
}

/** The values that one event retains. */
export abstract class History {
  /** Kept here and not by the readers, so that none of them holds a dropped value. */
  private currentMemo: Memo | undefined = undefined;

  abstract get size(): number;
  abstract add(value: unknown): void;
  /** The value `back` places before the newest, or `NONE`. */
  abstract recall(back: number): unknown;
  /** Drops all but the newest `count` values. */
  abstract keepNewest(count: number): void;

  /** Whether it drops each value at once. MQTT's `expose` then publishes without the retain flag. */
  get keepsNothing(): boolean {
    return false;
  }

  /** Brings the history up to date. A read does this once, so that it sees one moment. */
  refresh(): void {}

  /** The newest `count` values, oldest first. */
  newest(count: number): unknown[] {
    const length = Math.min(count, this.size);
    const values = Array<unknown>(length);
    for (let back = 0; back < length; back++) values[length - 1 - back] = this.recall(back);
    return values;
  }

  get memo(): Memo {
    return (this.currentMemo ??= new Memo());
  }

  protected changed(): void {
    this.currentMemo = undefined;
  }
}

/** The default retention. One slot makes an emit cheap and an idle event small. */
export class LastValue extends History {
  private value: unknown = NONE;

  get size(): number {
    return this.value === NONE ? 0 : 1;
  }

  add(value: unknown): void {
    this.value = value;
    this.changed();
  }

  recall(back: number): unknown {
    return back === 0 ? this.value : NONE;
  }

  keepNewest(count: number): void {
    if (count === 0) this.add(NONE);
  }

  override newest(count: number): unknown[] {
    return count > 0 && this.value !== NONE ? [this.value] : [];
  }
}

/** Retention by count. */
class CountedHistory extends History {
  private readonly values = new Queue<unknown>();

  constructor(private readonly retain: number) {
    super();
  }

  get size(): number {
    return this.values.size;
  }

  override get keepsNothing(): boolean {
    return this.retain === 0;
  }

  add(value: unknown): void {
    this.values.push(value);
    this.changed();
    this.keepNewest(this.retain);
  }

  recall(back: number): unknown {
    return back < this.size ? this.values.at(this.size - 1 - back) : NONE;
  }

  keepNewest(count: number): void {
    while (this.size > count) this.dropOldest();
  }

  protected dropOldest(): void {
    this.values.shift();
    this.changed();
  }
}

/** Retention by count and by age. */
class TimedHistory extends CountedHistory {
  /** When each value was added. */
  private readonly times = new Queue<number>();

  constructor(
    retain: number,
    private readonly maxAge: number,
    private readonly now: () => number,
  ) {
    super(maxAge === 0 ? 0 : retain);
  }

  override add(value: unknown): void {
    this.times.push(this.expire());
    super.add(value);
  }

  override refresh(): void {
    this.expire();
  }

  protected override dropOldest(): void {
    this.times.shift();
    super.dropOldest();
  }

  /** Drops the values that are too old, and returns the time that it went by. */
  private expire(): number {
    const { now, times, maxAge } = this;
    const time = now();
    while (times.size > 0 && time - times.at(0) >= maxAge) this.dropOldest();
    return time;
  }
}

export function createHistory(
  retain = 1,
  maxAge = Infinity,
  now = (): number => Date.now(),
): History {
  if (maxAge !== Infinity) return new TimedHistory(retain, maxAge, now);
  return retain === 1 ? new LastValue() : new CountedHistory(retain);
}
