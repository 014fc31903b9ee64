// A feeder subscribes to a source and passes its values to a `Display`, which is the set of
// callbacks that update the shown value (see shown-value.ts). These interfaces let `useValue` work
// without importing the main entry's core. An event of the main entry supplies its feeder through a
// method, and any other readable gets a feeder that uses only the readable's public members.
import type { End } from '../core/outcome.js';

/**
 * The key of the method with which an event or a consumer of the main entry creates its feeder.
 * Each copy of this package creates its own symbol, so the events of another copy of this package
 * do not have this key.
 */
export const ownFeeder: unique symbol = Symbol();

/** Supplies the values of one source to one display. */
export interface Feeder {
  /**
   * Returns the source's end, or `undefined` if it has not ended. This method never starts a run of
   * an idle operator.
   */
  end(): End | undefined;
  /** Subscribes to the source, unless the feeder's previous subscription is still live. */
  connect(): void;
  disconnect(): void;
}

/**
 * A wrapper that must call `applyView` at once. `applyView` passes a new value through a view's
 * functions. The Vue hook uses the wrapper to track the refs that those functions read.
 */
export type RunView = (applyView: () => void) => void;

/**
 * The object that a feeder reports to. `next` and `fail` only record a value or a failure.
 * Components are told about the change when the feeder calls `notify`.
 */
export interface Display {
  next(value: unknown): void;
  fail(reason: unknown): void;
  /** Tells the components if anything has changed since the last call. It never throws. */
  notify(): void;
  runView?: RunView;
}
