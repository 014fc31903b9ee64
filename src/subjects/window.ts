// An `ObsReplayer` is given one value at a time, but its subscribers receive the "window": an array
// of all the values that it retains. `WindowHistory` and `WindowView` do that conversion.
import type { Callback } from '../core/feed.js';
import { History } from '../core/history.js';
import { NONE } from '../core/outcome.js';
import type { Sink } from '../core/source.js';
import { WholeView, type Past } from '../views/base-view.js';

/** What `ObsReplayer.next` emits internally. `WindowView` turns this object into the window. */
export interface Addition {
  readonly value: unknown;
  /** Whether there was a subscriber when `next` was called. If not, `window` is not computed. */
  readonly isObserved: boolean;
  /**
   * The window right after `value` was added. It is recorded at the commit, because nested emits
   * may add more values to the history before this value is delivered.
   */
  window?: unknown[];
}

/** A history whose only value is the window. Each read builds a new array from `values`. */
export class WindowHistory extends History {
  constructor(private readonly values: History) {
    super();
  }

  get size(): number {
    return 1;
  }

  add(addition: Addition): void {
    try {
      this.values.add(addition.value);
    } finally {
      if (addition.isObserved) addition.window = this.values.newest(Infinity);
    }
  }

  recall(back: number): unknown {
    return back === 0 ? this.values.newest(Infinity) : NONE;
  }

  keepNewest(count: number): void {
    this.values.keepNewest(count);
  }

  override refresh(): void {
    this.values.refresh();
  }

  override get memo(): History['memo'] {
    return this.values.memo;
  }
}

/**
 * Gives each subscriber its own copy of the window, so that a subscriber can change its array
 * without affecting the others. Reads such as `lastEvent` share one array until the window changes.
 */
export class WindowView extends WholeView {
  override get copiesValues(): boolean {
    return true;
  }

  override pipe({ next }: Sink): Callback {
    return (addition) => next([...(addition as Addition).window!]);
  }

  protected override createPast(): Past {
    const window = { failed: false, value: this.feed.history.recall(0) } as const;
    return (back) => (back === 0 ? window : undefined);
  }
}
