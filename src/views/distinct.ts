import type { Callback } from '../core/feed.js';
import type { Memo } from '../core/history.js';
import { NONE } from '../core/outcome.js';
import type { Sink, Source, Start } from '../core/source.js';
import { collectInto, DerivedView, take, type Item, type Past } from './base-view.js';

export type Equals = (previous: unknown, current: unknown) => boolean;

/** A view that skips each value that equals the last value it let through. */
export class DistinctView extends DerivedView {
  constructor(
    source: Source,
    private readonly equals: Equals,
  ) {
    super(source);
  }

  override pipe(sink: Sink, start: Start): Callback {
    const next = this.step(sink, this.valueBefore(start));
    return this.parent.pipe({ next, fail: sink.fail }, start);
  }

  /**
   * Computes the view's history. Whether a value passes depends on the values before it. The whole
   * history is therefore computed at once, starting from the oldest value.
   */
  protected override createPast(memo: Memo): Past {
    const items: Item[] = [];
    const collect = collectInto(items, (sink) => this.step(sink, NONE));
    take(this.parent.pastIn(memo), Infinity).reverse().forEach(collect);
    return (back) => items[items.length - 1 - back];
  }

  /**
   * Returns the value that a new subscriber's first emitted value is compared with, or `NONE` if
   * that first value should always pass.
   *
   * - A subscriber that waits because of `maxSubs` misses values, so no comparison is made.
   * - After a replay, the comparison uses this view's newest value, which the replay ended with.
   * - Without a replay, the comparison uses the newest value of the event or view on which
   *   `distinct` was called.
   */
  private valueBefore(start: Start): unknown {
    if (start === 'in line') return NONE;
    const view = start === 'after replay' ? this : this.parent;
    const item = view.pastIn(this.feed.history.memo)(0);
    return item === undefined || item.failed ? NONE : item.value;
  }

  private step({ next, fail }: Sink, before: unknown): Callback {
    const { equals } = this;
    let previous = before;
    return (value) => {
      try {
        if (previous !== NONE && equals(previous, value)) return undefined;
      } catch (error) {
        return fail(error);
      }
      previous = value;
      return next(value);
    };
  }
}
