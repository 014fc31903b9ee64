import type { Callback } from '../core/feed.js';
import type { Memo } from '../core/history.js';
import type { Sink, Source, Start } from '../core/source.js';
import { collectInto, DerivedView, type Item, type Past } from './base-view.js';

/**
 * A view whose result for a value does not depend on any other value. Its history can therefore be
 * computed lazily, from the newest value backwards, and only as far as a reader asks.
 */
abstract class StatelessView extends DerivedView {
  constructor(
    source: Source,
    protected readonly fn: Callback,
  ) {
    super(source);
  }

  /**
   * Returns a callback that applies `fn` to one value, and passes any result or error to `sink`.
   */
  protected abstract step(sink: Sink): Callback;

  override pipe(sink: Sink, start: Start): Callback {
    return this.parent.pipe({ next: this.step(sink), fail: sink.fail }, start);
  }

  protected override createPast(memo: Memo): Past {
    const inputs = this.parent.pastIn(memo);
    const items: Item[] = [];
    const collect = collectInto(items, (sink) => this.step(sink));
    let inputsSeen = 0;
    return (back) => {
      while (items.length <= back) {
        const input = inputs(inputsSeen);
        if (input === undefined) return undefined;
        inputsSeen++;
        collect(input);
      }
      return items[back];
    };
  }
}

export class MapView extends StatelessView {
  protected step({ next, fail }: Sink): Callback {
    const { fn } = this;
    return (value) => {
      let result: unknown;
      try {
        result = fn(value);
      } catch (error) {
        return fail(error);
      }
      return next(result);
    };
  }
}

export class FilterView extends StatelessView {
  protected step({ next, fail }: Sink): Callback {
    const { fn: test } = this;
    return (value) => {
      try {
        if (!test(value)) return undefined;
      } catch (error) {
        return fail(error);
      }
      return next(value);
    };
  }
}
