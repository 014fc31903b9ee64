import { Queue } from '../support/queue.js';
import { NONE } from './outcome.js';

let memosMade = 0;

/**
 * A cache for results that were computed from a history. The history drops its memo at each change.
 */
export class Memo {
  /**
   * A unique number. A caller can store this number and later compare it with the `id` of the
   * history's current memo, to see whether the history has changed. Storing the memo itself would
   * keep its results in memory.
   */
  readonly id = ++memosMade;
  private results: WeakMap<object, unknown> | undefined = undefined;

  /**
   * The cached results, keyed by the object that computed them, such as a view. The map is created
   * on first use, because a `combine` can ask for a new memo at each emit only to read its `id`.
   */
  get byReader(): WeakMap<object, unknown> {
    return (this.results ??= new WeakMap());
  }
}

/** The values that one event retains. */
export abstract class History {
  /**
   * The memo for the values that are retained now, created on first use. The history owns the memo,
   * so that dropping a value also drops the results computed from it. If each view had its own
   * cache, that cache would keep dropped values in memory.
   */
  private currentMemo: Memo | undefined = undefined;

  abstract get size(): number;
  abstract add(value: unknown): void;
  /**
   * Returns the value `back` places before the newest (0 is the newest), or `NONE` if the history
   * does not go back that far.
   */
  abstract recall(back: number): unknown;
  /** Drops all but the newest `count` values. */
  abstract keepNewest(count: number): void;

  /**
   * Whether the history is configured to retain no values at all. MQTT's `expose` then publishes
   * without the retain flag.
   */
  get keepsNothing(): boolean {
    return false;
  }

  /**
   * Drops the values that have expired. A read calls this once at its start. Reading methods do not
   * check the clock themselves, so no value can expire halfway through a read.
   */
  refresh(): void {}

  /** Returns the newest `count` values, oldest first. */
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

/**
 * The default history, which retains only the last value. It uses a single field instead of a
 * queue, which makes an emit faster and an event smaller.
 */
export class LastValue extends History {
  private value: unknown = NONE;

  get size(): number {
    return this.recall(0) === NONE ? 0 : 1;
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
    const value = count > 0 ? this.recall(0) : NONE;
    return value === NONE ? [] : [value];
  }
}

/** A history that retains the newest `retain` values. */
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

/** A history that retains the newest `retain` values, each until it reaches the age `maxAge`. */
class TimedHistory extends CountedHistory {
  /** The time at which each retained value was added, oldest first. */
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

  /**
   * Drops the values that are too old, and returns the current time that it read from the clock.
   */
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
