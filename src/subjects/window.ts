// Makes a feed of single values look like a feed of whole windows.
import type { Callback } from '../core/feed.js';
import { History } from '../core/history.js';
import { NONE } from '../core/outcome.js';
import type { Sink } from '../core/source.js';
import { WholeView, type Past } from '../views/base-view.js';

/** What an `ObsReplayer` emits. The window is filled in at the commit, if anyone will need it. */
export interface Addition {
  readonly value: unknown;
  readonly isObserved: boolean;
  window?: unknown[];
}

/** Always has one value: a fresh array of all that `values` retains. */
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

/** Subscribers get copies of the window; readers share one array. */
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
