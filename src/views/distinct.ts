import type { Callback } from '../core/feed.js';
import type { Memo } from '../core/history.js';
import { NONE } from '../core/outcome.js';
import type { Sink, Source, Start } from '../core/source.js';
import { collectInto, DerivedView, take, type Item, type Past } from './base-view.js';

export type Equals = (previous: unknown, current: unknown) => boolean;

/** Drops the values that equal the last one that passed. */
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

  /** Each result depends on those before it, so the whole history is worked out at once. */
  protected override createPast(memo: Memo): Past {
    const items: Item[] = [];
    const collect = collectInto(items, (sink) => this.step(sink, NONE));
    take(this.parent.pastIn(memo), Infinity).reverse().forEach(collect);
    return (back) => items[items.length - 1 - back];
  }

  /** What a subscriber's first live value is compared with. */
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
