import type { End } from './end.js';

/** Turns an event into what one subscriber gets: a value, `NONE`, or the `End` that fails it. */
export type Step = (event: unknown) => unknown;

/** How a view changes what a timeline's subscribers get. It never changes when they get it. */
export interface Lens {
  /** Like the history's `recall`, but with an `End` where a view's function threw. */
  recall(back: number, forReplay?: boolean): unknown;
  /** A new subscriber's step. `replay` is absent if it waits in line, and so misses events. */
  createStep(replay: number | undefined): Step;
  /** Whether the view has completed for good. */
  stopped?(): boolean;
  /** Calls `stop` when the view ends for one subscriber, and gives `keep` what undoes that. */
  watch?(stop: (end: End) => void, keep: (cleanup: () => void) => void): void;
}
