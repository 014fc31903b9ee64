import { Queue } from './queue.js';

/** Stands for "no event", since `undefined` is a valid one. */
export const NONE = Symbol();

/** Retention by count and by age. */
export interface Window {
  readonly retain: number;
  readonly maxAge: number;
  readonly now: () => number;
  readonly events: Queue<unknown>;
  /** When each event was added. */
  readonly times: Queue<number>;
}

/** The retained events of one timeline. */
export interface History {
  /** The default retention needs no window. One slot makes an emit cheap and an idle event small. */
  last: unknown;
  readonly window?: Window;
  /** What views computed since the last change. Kept here, so no view holds a dropped event. */
  memo: WeakMap<object, unknown> | undefined;
}

export function createWindow(
  retain = 1,
  maxAge = Infinity,
  now = (): number => Date.now(),
): Window | undefined {
  if (retain === 1 && maxAge === Infinity) return undefined;
  return { retain, maxAge, now, events: new Queue(), times: new Queue() };
}

export function remember(history: History, event: unknown): void {
  const { window } = history;
  history.memo = undefined;
  if (window === undefined) {
    history.last = event;
  } else {
    window.times.push(expire(history));
    window.events.push(event);
    if (window.events.size > window.retain || window.maxAge === 0) dropOldest(history, window);
  }
}

/** The event `back` places before the newest, or `NONE`. Call `expire` first. */
export function recall({ last, window }: History, back: number): unknown {
  if (!window) return back === 0 ? last : NONE;
  const index = window.events.size - 1 - back;
  return index < 0 ? NONE : window.events.at(index);
}

export function forget(history: History): void {
  history.memo = undefined;
  history.last = NONE;
  while (history.window?.events.size) dropOldest(history, history.window);
}

/** Drops the events that are too old, and returns the time that it went by. */
export function expire(history: History): number {
  const { window } = history;
  if (!window || window.maxAge === Infinity) return 0;
  const { times, maxAge, now } = window;
  const time = now();
  while (times.size > 0 && time - times.at(0) >= maxAge) dropOldest(history, window);
  return time;
}

/** What this same `compute` returned before, unless the history has changed since. */
export function memoize<V>(history: History, compute: () => V): V {
  const memo = (history.memo ??= new WeakMap());
  if (!memo.has(compute)) memo.set(compute, compute());
  return memo.get(compute) as V;
}

function dropOldest(history: History, window: Window): void {
  history.memo = undefined;
  window.events.shift();
  window.times.shift();
}
