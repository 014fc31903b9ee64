import type { End } from './end.js';
import { NONE } from './history.js';

/** Turns an event into what one subscriber gets: a value, `NONE`, or the `End` that fails it. */
export type Step = (event: unknown) => unknown;

/** How a view changes what a timeline's subscribers get. It never changes when they get it. */
export interface Lens {
  /** Like the history's `recall`, but with an `End` where a view's function threw. */
  recall(back: number, forReplay?: boolean): unknown;
  /** A new subscriber's step. `replay` is absent if it waits in line, and so misses events. */
  createStep(replay: number | undefined): Step;
  /** The view's own end, if it has stopped for good. */
  end?(): End | undefined;
  /** Calls `stop` when the view ends for one subscriber, and gives `keep` what undoes that. */
  watch?(stop: (end: End) => void, keep: (cleanup: () => void) => void): void;
}

/** The newest `count` values that `recall` gives, oldest first. */
export function collect(recall: (back: number) => unknown, count: number): unknown[] {
  const values = [];
  while (values.length < count) {
    const value: unknown = recall(values.length);
    if (value === NONE) break;
    values.push(value);
  }
  return values.reverse();
}
