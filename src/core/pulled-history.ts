import { LastValue, Memo } from './history.js';
import { NONE } from './outcome.js';

/** Something whose value can be worked out from other sources, without subscribing to them. */
export interface Puller {
  /** Whether a read has to call `pull`, because no subscription keeps the value up to date. */
  readonly isIdle: boolean;
  /** Returns the value, or `NONE`. */
  pull(): unknown;
  /** Returns the memo of an input that decides the value alone, if there is such an input. */
  memoOfInput?(): Memo | undefined;
}

/** The results of the read that is under way. Many paths may lead to one puller. */
let pulled: Map<object, unknown> | undefined;

/** Calls `pull` at most once in a read, which would otherwise take exponential time in a ladder. */
export function pullOnce(puller: Pick<Puller, 'pull'>): unknown {
  if (pulled?.has(puller)) return pulled.get(puller);
  const outer = pulled;
  // If a cycle of switches leads back to this puller, it finds no value and goes no further.
  const results = (pulled ??= new Map()).set(puller, NONE);
  try {
    const value = puller.pull();
    results.set(puller, value);
    return value;
  } catch (error) {
    results.delete(puller);
    throw error;
  } finally {
    pulled = outer;
  }
}

/**
 * The history of an operator, or of a foreign source. While its owner is idle, each read pulls the
 * value anew. Nobody tells an idle owner that a value was dropped, so a copy would stay in memory.
 */
export class PulledHistory extends LastValue {
  /**
   * Has one entry, for the value that was pulled last. If that value is an object, the map holds it
   * weakly, so the value and all that was worked out from it are freed when its source drops it.
   */
  private memoByValue: Pick<Map<unknown, Memo>, 'get'> | undefined = undefined;

  constructor(private readonly owner: Puller) {
    super();
  }

  override get size(): number {
    return this.recall(0) === NONE ? 0 : 1;
  }

  override recall(back: number): unknown {
    return back === 0 && this.owner.isIdle ? pullOnce(this.owner) : super.recall(back);
  }

  override newest(count: number): unknown[] {
    const value = count > 0 ? this.recall(0) : NONE;
    return value === NONE ? [] : [value];
  }

  override get memo(): Memo {
    if (!this.owner.isIdle) return super.memo;
    return this.owner.memoOfInput?.() ?? this.memoFor(this.recall(0));
  }

  private memoFor(value: unknown): Memo {
    let memo = this.memoByValue?.get(value);
    if (memo === undefined) {
      const entry = [value as object, (memo = new Memo())] as const;
      this.memoByValue = Object(value) === value ? new WeakMap([entry]) : new Map([entry]);
    }
    return memo;
  }
}
