import { checkCount, checkDuration } from '../checks.js';
import { COMPLETED, failure } from '../core/end.js';
import { createWindow, memoize, NONE } from '../core/history.js';
import type { Lens } from '../core/lens.js';
import { sources } from '../core/registry.js';
import { emitWith, finish } from '../core/sequence.js';
import { newestOf } from '../core/source.js';
import { Timeline } from '../core/timeline.js';
import { EventConsumer, Receiver } from '../receiver.js';
import { SUBJECT_SETTINGS } from './settings.js';

/**
 * Keeps a window of values, and gives each subscriber its own array of the whole window, on
 * joining and after each `next`. Errors are rethrown from a timer, as by the other subjects.
 */
export class ObsReplayer<T = unknown> extends Receiver<T[]> {
  /** Retains the single values, and delivers windows. */
  readonly #timeline: Timeline;

  /**
   * @param bufferSize How many values are kept. `null` or 0 means no limit.
   * @param expireTime A value is dropped once its age in ms reaches this. `null` or 0 means never.
   */
  constructor(bufferSize?: number | null, expireTime?: number | null) {
    super();
    const window = createWindow(
      checkCount('bufferSize', bufferSize) || Infinity,
      checkDuration('expireTime', expireTime) || Infinity,
    );
    const timeline = (this.#timeline = new Timeline({ ...SUBJECT_SETTINGS, replay: 1 }, window));
    sources.set(this, { timeline, lens: windowLens(timeline) });
  }

  /** Adds `value` to the window, and delivers the window as it then is. */
  next(value: T): void {
    const timeline = this.#timeline;
    const onCommit = (): unknown => timeline.count > 0 && valuesOf(timeline);
    emitWith(timeline, value, { schedule: 'sync', onCommit });
  }

  /** Ends the sequence with a failure. */
  error(reason: unknown): void {
    finish(this.#timeline, failure(reason));
  }

  /** Ends the sequence. A late subscriber still gets the window, and then the end. */
  complete(): void {
    finish(this.#timeline, COMPLETED);
  }

  /** A copy of the window, oldest first. */
  getValues(): T[] {
    return valuesOf(this.#timeline) as T[];
  }

  /** The receive side. */
  asObservable(): EventConsumer<T[]> {
    return new EventConsumer(this);
  }

  /** Whether there is a live subscription. */
  get observed(): boolean {
    return this.count > 0;
  }

  /** Names the class, and keeps Vue from wrapping the object in a proxy. */
  override get [Symbol.toStringTag](): string {
    return 'ObsReplayer';
  }
}

function valuesOf(timeline: Timeline): unknown[] {
  return newestOf(timeline, Infinity).reverse();
}

/** Shows the history as one event, the window. Subscribers get copies; readers share one array. */
function windowLens(timeline: Timeline): Lens {
  const copyWindow = (): unknown[] => valuesOf(timeline);
  return {
    recall(back, forReplay) {
      if (back > 0) return NONE;
      return forReplay ? copyWindow() : memoize(timeline, copyWindow);
    },
    createStep: () => (window) => [...(window as unknown[])],
  };
}
