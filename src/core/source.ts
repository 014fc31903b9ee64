import type { Callback, Feed, Subscriber } from './feed.js';
import { COMPLETED, type End, type Failure } from './outcome.js';

/**
 * What an event or a consumer receives its values from: a feed, and optionally a view of that feed.
 */
export interface Source {
  readonly feed: Feed;
  readonly view: View | undefined;
}

/**
 * Transforms or filters a feed's values for a subscriber, without changing when they are delivered.
 * Call `refresh` on the feed's history before any method that reads values.
 */
export interface View {
  /**
   * Whether the view is closed to all new subscribers, as `event.takeUntil(signal)` is after the
   * abort. A stopped view has no history, and a new subscriber receives a completion at once.
   */
  readonly stopped: boolean;
  /**
   * Whether the view makes the public `ended` property true. Unlike `stopped`, this is false while
   * a `takeUntil(event)` view has an earlier subscriber that it has not ended yet. `mayRunUserCode`
   * says whether the user's functions are allowed to be called to find the answer.
   */
  hasEnded(mayRunUserCode: boolean): boolean;
  /**
   * Whether each subscriber gets its own copy of a value, as with `ObsReplayer`. Reads such as
   * `lastEvent` all return the same copy until the history changes.
   */
  readonly copiesValues: boolean;
  /**
   * Whether the newest `count` items of the view's history include a value. An item is either a
   * value or an error that the view's function threw.
   */
  hasValue(count: number): boolean;
  /** Returns the newest value, or `NONE`. Throws if the view's function threw for that value. */
  last(): unknown;
  /** Returns all values, oldest first. Throws if the view's function threw for any of them. */
  all(): unknown[];
  /** Returns the newest `count` values, to be replayed to a new subscriber. */
  replay(count: number): Replay;
  /** Returns a callback that passes each value of the feed through the view, and on to `sink`. */
  pipe(sink: Sink, start: Start): Callback;
  /**
   * If the view is a `takeUntil` or is built on one, arranges for `subscriber` to receive an end
   * when the argument of `takeUntil` emits or is aborted. Other views do nothing.
   */
  watchStops(subscriber: Subscriber): void;
}

/**
 * The values to replay, oldest first. If a view's function threw for a value, `values` stops before
 * that value, and `failure` has the error.
 */
export interface Replay {
  readonly values: readonly unknown[];
  readonly failure?: Failure;
}

export interface Sink {
  readonly next: Callback;
  /** Receives the error if a view's function throws. */
  readonly fail: (reason: unknown) => unknown;
}

/**
 * How a subscriber starts: it asked for a replay, it asked for no replay, or it waits in line
 * because of `maxSubs`. A subscriber in line misses values until its wait is over. `distinct` needs
 * this to decide what the subscriber's first value is compared with.
 */
export type Start = 'after replay' | 'no replay' | 'in line';

/**
 * Returns the end that a new subscriber would receive instead of being linked, if there is an end.
 */
export function endOf({ feed, view }: Source): End | undefined {
  return view !== undefined && view.stopped ? COMPLETED : feed.end;
}

/**
 * Returns the end that the `ended` property reports. An operator's end can depend on its inputs.
 * @param mayRunUserCode Whether user functions, such as a view's function, are allowed to be called
 * to find the answer. Inspecting an event passes `false`, because logging must have no side
 * effects.
 */
export function currentEndOf(source: Source, mayRunUserCode = true): End | undefined {
  // Several operators can share an input. Cache each answer, so that each feed is asked only once.
  let known: Map<Feed, End | undefined> | undefined;
  function visit({ feed, view }: Source): End | undefined {
    const end = view?.hasEnded(mayRunUserCode) ? COMPLETED : feed.end;
    if (end !== undefined || !feed.isDerived) return end;
    known ??= new Map();
    if (!known.has(feed)) known.set(feed, feed.settings.currentEnd!(visit, mayRunUserCode));
    return known.get(feed);
  }
  return visit(source);
}
