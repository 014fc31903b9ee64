// The contract between the value that components show and the source that the value comes from.
// It lets `useValue` work without importing the main core: an event of the main entry brings its own
// feeder, and any other readable is followed through its public members.
import type { End } from '../core/outcome.js';

/** The key of the internal method that makes a feeder for an event or a consumer of this copy. */
export const ownFeeder: unique symbol = Symbol();

/** Supplies the values of one source to one display. */
export interface Feeder {
  /** Returns how the source has ended, if it has. It starts no operator. */
  end(): End | undefined;
  /** Subscribes to the source, unless the last subscription is still live. */
  connect(): void;
  disconnect(): void;
}

/** Calls `applyView` at once, which passes a new value through a view's functions. Vue tracks those. */
export type RunView = (applyView: () => void) => void;

/** What a feeder reports to. Components learn of a new value or a failure only at `notify`. */
export interface Display {
  next(value: unknown): void;
  fail(reason: unknown): void;
  /** Tells the components, if anything has changed. It never throws. */
  notify(): void;
  runView?: RunView;
}
