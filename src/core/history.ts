import { Queue } from './queue.js';

/** Results that views computed from a history, by view. */
export type Memo = WeakMap<object, unknown[]>;

/** The retained events of one timeline. */
export interface History<T> {
  add(event: T): void;
  /** A copy of the newest `count` events, oldest first. */
  newest(count: number): T[];
  clear(): void;
  /** Replaced at every change. It lives here so that no view keeps a dropped event alive. */
  memo(): Memo;
}

export function createHistory<T>(retain = 1, maxAge = Infinity, now = systemTime): History<T> {
  return retain === 1 && maxAge === Infinity ? new LastEvent() : new Window(retain, maxAge, now);
}

function systemTime(): number {
  return Date.now();
}

const NOTHING = Symbol();

/** The default retention. One slot makes an emit cheap and an idle event small. */
class LastEvent<T> implements History<T> {
  private event: T | typeof NOTHING = NOTHING;
  private results: Memo | undefined = undefined;

  add(event: T | typeof NOTHING): void {
    this.event = event;
    this.results = undefined;
  }

  newest(count: number): T[] {
    return count > 0 && this.event !== NOTHING ? [this.event] : [];
  }

  clear(): void {
    this.add(NOTHING);
  }

  memo(): Memo {
    return (this.results ??= new WeakMap());
  }
}

/** Retention by count and by age. */
class Window<T> implements History<T> {
  private readonly events = new Queue<T>();
  /** When each event was added; absent if events never expire, so the clock is never read. */
  private readonly times: Queue<number> | undefined;
  private results: Memo | undefined = undefined;

  constructor(
    private readonly retain: number,
    private readonly maxAge: number,
    private readonly now: () => number,
  ) {
    this.times = maxAge === Infinity ? undefined : new Queue();
  }

  add(event: T): void {
    const time = this.expire();
    this.times?.push(time);
    this.events.push(event);
    this.results = undefined;
    if (this.events.size > this.retain || this.maxAge === 0) this.dropOldest();
  }

  newest(count: number): T[] {
    this.expire();
    return this.events.newest(count);
  }

  clear(): void {
    this.events.clear();
    this.times?.clear();
    this.results = undefined;
  }

  memo(): Memo {
    this.expire();
    return (this.results ??= new WeakMap());
  }

  /** Drops the events that are too old, and returns the time that it went by. */
  private expire(): number {
    const { times, now } = this;
    if (times === undefined) return 0;
    const time = now();
    while (times.size > 0 && time - times.peek()! >= this.maxAge) this.dropOldest();
    return time;
  }

  private dropOldest(): void {
    this.events.shift();
    this.times?.shift();
    this.results = undefined;
  }
}
