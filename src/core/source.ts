import type { Callback, Feed, Subscriber } from './feed.js';
import { COMPLETED, type End, type Failure } from './outcome.js';

/** What a public object receives from: a feed, seen through a view or as it is. */
export interface Source {
  readonly feed: Feed;
  readonly view: View | undefined;
}

/** Changes what a feed's subscribers get, but never when. Refresh the history before a read. */
export interface View {
  /** Whether it has completed for good. It then has no history. */
  readonly stopped: boolean;
  /** Whether it has stopped for those who have already subscribed, too. For `ended` alone. */
  hasEnded(mayRunUserCode: boolean): boolean;
  /** For `ObsReplayer`: whether each subscriber gets a copy of the value that readers share. */
  readonly copiesValues: boolean;
  /** Whether its newest `count` places hold a value, and not only throws. */
  hasValue(count: number): boolean;
  /** The newest value, or `NONE`. Throws what the view's function throws. */
  last(): unknown;
  /** All values, oldest first. Throws what the view's function throws. */
  all(): unknown[];
  /** The newest `count` values, for a new subscriber. */
  replay(count: number): Replay;
  /** Returns the callback that passes the feed's values through the view to `sink`. */
  pipe(sink: Sink, start: Start): Callback;
  /** Sees to it that `subscriber` gets the view's own end. */
  watchStops(subscriber: Subscriber): void;
}

/** Oldest first. If a view's function threw, `failure` stands in for that value and the rest. */
export interface Replay {
  readonly values: readonly unknown[];
  readonly failure?: Failure;
}

export interface Sink {
  readonly next: Callback;
  /** Takes what a view's function threw. */
  readonly fail: (reason: unknown) => unknown;
}

/** What comes before a subscriber's first live value. One that waits in line misses values. */
export type Start = 'after replay' | 'no replay' | 'in line';

/** The end that a new subscriber would get in place of joining. */
export function endOf({ feed, view }: Source): End | undefined {
  return view !== undefined && view.stopped ? COMPLETED : feed.end;
}

/** The end as `ended` shows it, which for an operator can depend on its inputs. */
export function currentEndOf(source: Source, mayRunUserCode = true): End | undefined {
  // Each operator is asked once, however many paths lead to it.
  let known: Map<Feed, End | undefined> | undefined;
  function visit({ feed, view }: Source): End | undefined {
    const end = view?.hasEnded(mayRunUserCode) ? COMPLETED : feed.end;
    if (end !== undefined || feed.settings.currentEnd === undefined) return end;
    known ??= new Map();
    if (!known.has(feed)) known.set(feed, feed.settings.currentEnd(visit, mayRunUserCode));
    return known.get(feed);
  }
  return visit(source);
}
