// This folder implements the views: `map`, `filter`, `distinct` and `takeUntil`. A view has no
// subscription and no history of its own. When a subscriber joins through a view, `pipe` wraps the
// subscriber's callback in the view's function. For reads and replays, the view computes its values
// from the feed's history, and caches the results in that history's memo.
//
// Read the `View` interface in core/source.ts first, and then this file, map-filter.ts,
// distinct.ts, take-until.ts and stop-listener.ts.
import type { Callback, Feed, Subscriber } from '../core/feed.js';
import { Memo } from '../core/history.js';
import { failure, NONE, type Failure } from '../core/outcome.js';
import type { Replay, Sink, Source, Start, View } from '../core/source.js';

/** One element of a view's history: either a value, or the error that the view's function threw. */
export type Item = { readonly failed: false; readonly value: unknown } | Failure;

/**
 * A function that reads a view's history. `back` is 0 for the newest item, 1 for the item before
 * the newest, and so on. The function returns `undefined` if the history does not go back that far.
 */
export type Past = (back: number) => Item | undefined;

export abstract class BaseView implements View {
  constructor(readonly feed: Feed) {}

  abstract get stopped(): boolean;
  abstract get copiesValues(): boolean;
  abstract hasEnded(mayRunUserCode: boolean): boolean;
  abstract pipe(sink: Sink, start: Start): Callback;
  abstract watchStops(subscriber: Subscriber): void;
  protected abstract createPast(memo: Memo): Past;

  /**
   * Returns this view's history. The history is cached in `memo`, so repeated reads give the same
   * references, and do not call the view's function again, until the feed's history changes.
   */
  pastIn(memo: Memo): Past {
    if (!memo.byReader.has(this)) memo.byReader.set(this, this.createPast(memo));
    return memo.byReader.get(this) as Past;
  }

  hasValue(count: number): boolean {
    return this.newestFirst(count, this.feed.history.memo).some((item) => !item.failed);
  }

  last(): unknown {
    const item = this.stopped ? undefined : this.pastIn(this.feed.history.memo)(0);
    return item === undefined ? NONE : valueOf(item);
  }

  all(): unknown[] {
    return this.newestFirst(Infinity, this.feed.history.memo).map(valueOf).reverse();
  }

  replay(count: number): Replay {
    // An `ObsReplayer` gives each subscriber its own copy of a value. A fresh memo makes the view
    // compute new results for this subscriber, so that the subscriber does not get the objects that
    // reads such as `lastEvent` return.
    const memo = this.copiesValues ? new Memo() : this.feed.history.memo;
    const values: unknown[] = [];
    for (const item of this.newestFirst(count, memo).reverse()) {
      if (item.failed) return { values, failure: item };
      values.push(item.value);
    }
    return { values };
  }

  private newestFirst(count: number, memo: Memo): Item[] {
    return this.stopped ? [] : take(this.pastIn(memo), count);
  }
}

/**
 * A view that shows a feed's values unchanged. In `event.map(fn)`, the `map` view is built on a
 * `WholeView` of the event, so that every `DerivedView` has another view to take its values from.
 */
export class WholeView extends BaseView {
  get stopped(): boolean {
    return false;
  }

  hasEnded(): boolean {
    return false;
  }

  get copiesValues(): boolean {
    return false;
  }

  pipe(sink: Sink): Callback {
    return sink.next;
  }

  watchStops(): void {}

  protected createPast(): Past {
    return (back) => {
      const value = this.feed.history.recall(back);
      return value === NONE ? undefined : { failed: false, value };
    };
  }
}

/**
 * The base class for a view that takes its values from another view, called its parent. In
 * `event.map(fn).filter(test)`, the `map` view is the parent of the `filter` view. Each method
 * delegates to the parent, so a subclass overrides only the behaviour that it changes.
 */
export class DerivedView extends BaseView {
  protected readonly parent: BaseView;

  constructor({ feed, view }: Source) {
    super(feed);
    this.parent = (view as BaseView | undefined) ?? new WholeView(feed);
  }

  get stopped(): boolean {
    return this.parent.stopped;
  }

  hasEnded(mayRunUserCode: boolean): boolean {
    return this.parent.hasEnded(mayRunUserCode);
  }

  get copiesValues(): boolean {
    return this.parent.copiesValues;
  }

  pipe(sink: Sink, start: Start): Callback {
    return this.parent.pipe(sink, start);
  }

  watchStops(subscriber: Subscriber): void {
    this.parent.watchStops(subscriber);
  }

  protected createPast(memo: Memo): Past {
    return this.parent.pastIn(memo);
  }
}

/** Returns up to `count` of the newest items of `past`, newest first. */
export function take(past: Past, count: number): Item[] {
  const items: Item[] = [];
  while (items.length < count) {
    const item = past(items.length);
    if (item === undefined) break;
    items.push(item);
  }
  return items;
}

/**
 * Returns a function that computes a view's history from the items of the view's parent. The
 * function passes each value through `step`, and appends the result, if there is a result, to
 * `items`. An item that is already a failure is appended unchanged.
 */
export function collectInto(items: Item[], step: (sink: Sink) => Callback): (item: Item) => void {
  const pass = step({
    next: (value) => items.push({ failed: false, value }),
    fail: (reason) => items.push(failure(reason)),
  });
  return (item) => (item.failed ? items.push(item) : pass(item.value));
}

function valueOf(item: Item): unknown {
  if (item.failed) throw item.reason;
  return item.value;
}
