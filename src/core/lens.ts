import type { End } from './end.js';

/** What a {@link Step} returns for an event that its subscriber does not get. */
export const SKIP = Symbol();

/** Turns an event into what one subscriber gets: a value, `SKIP`, or the `End` that fails it. */
export type Step = (event: unknown) => unknown;

/** How a view changes what a timeline's subscribers get. It never changes when they get it. */
export interface Lens {
  /** The view's own end, which comes before the timeline's. */
  readonly end: End | undefined;
  /** The newest `count` values of the view's history, oldest first. */
  newest(count: number): unknown[];
  /** A new subscriber's step. */
  createStep(): Step;
  /** Shows `step` the history, and returns the newest `count` of its results that are not `SKIP`. */
  catchUp(step: Step, count: number): unknown[];
  /** Calls `stop` when the view ends for one subscriber. Adds what undoes that to `releases`. */
  watch(stop: (end: End) => void, releases: (() => void)[]): void;
}
