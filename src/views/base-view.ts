// A view holds no subscription. It is folded into each subscriber, and reads the feed's history.
import type { Callback, Feed, Subscriber } from '../core/feed.js';
import type { Memo } from '../core/history.js';
import { failure, NONE, type Failure } from '../core/outcome.js';
import type { Replay, Sink, Source, Start, View } from '../core/source.js';

/** One place in a view's history: a value, or what the view's function threw for it. */
export type Item = { readonly failed: false; readonly value: unknown } | Failure;

/** A view's history: gives the item `back` places before the newest, if there is one. */
export type Past = (back: number) => Item | undefined;

export abstract class BaseView implements View {
  constructor(readonly feed: Feed) {}

  abstract get stopped(): boolean;
  abstract get copiesValues(): boolean;
  abstract hasEnded(mayRunUserCode: boolean): boolean;
  abstract pipe(sink: Sink, start: Start): Callback;
  abstract watchStops(subscriber: Subscriber): void;
  protected abstract createPast(memo: Memo): Past;

  pastIn(memo: Memo): Past {
    if (!memo.has(this)) memo.set(this, this.createPast(memo));
    return memo.get(this) as Past;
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
    const memo = this.copiesValues ? new WeakMap() : this.feed.history.memo;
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

/** Shows a feed as it is. Every chain of views starts from one. */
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

/** A view of another. As it stands, it changes nothing. */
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

/** The newest `count` items, newest first. */
export function take(past: Past, count: number): Item[] {
  const items: Item[] = [];
  while (items.length < count) {
    const item = past(items.length);
    if (item === undefined) break;
    items.push(item);
  }
  return items;
}

/** Returns the function that puts a parent's item through `step`, and adds the result to `items`. */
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
