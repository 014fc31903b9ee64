import { LastValue, Memo } from './history.js';
import { NONE } from './outcome.js';

/** An object that can compute its value by reading other sources, without subscribing to them. */
export interface Puller {
  /** Whether a read has to call `pull`, because no subscription keeps the value up to date. */
  readonly isIdle: boolean;
  /** Computes and returns the current value, or `NONE` if there is no value. */
  pull(): unknown;
  /**
   * If the value depends on a single input only, returns the memo of that input's history. That
   * memo is dropped whenever the value can have changed, so it can serve as the puller's memo too.
   */
  memoOfInput?(): Memo | undefined;
}

/**
 * Maps each puller that the outermost read in progress has pulled so far to its value. The variable
 * is `undefined` between reads.
 */
let pulled: Map<object, unknown> | undefined;

/**
 * Returns the puller's value, and calls `pull` at most once during one outermost read. Operators
 * can share inputs, so a read can reach the same puller along many paths. With several layers of
 * shared inputs, pulling once for each path would take exponential time.
 */
export function pullOnce(puller: Pick<Puller, 'pull'>): unknown {
  if (pulled?.has(puller)) return pulled.get(puller);
  const outer = pulled;
  // Record `NONE` before pulling. If `switchLatest` operators form a cycle that leads back to this
  // puller, the inner read then finds no value, instead of recursing forever.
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
 * The history of an operator or of a foreign source. The constructor receives that operator or
 * source as a `Puller`. While the puller is idle, each read pulls the value again, and the value is
 * not retained. An idle puller is not told when its input drops a value, so a retained copy would
 * keep that value in memory.
 */
export class PulledHistory extends LastValue {
  /**
   * A map with one key, the most recently pulled value, and that value's memo. Pulling the same
   * value again finds the same memo, so a view's cached results stay valid. If the value is an
   * object, the map is a `WeakMap`, so the value and its memo can be freed once the input has
   * dropped the value.
   */
  private memoByValue: Pick<Map<unknown, Memo>, 'get'> | undefined = undefined;

  constructor(private readonly owner: Puller) {
    super();
  }

  override recall(back: number): unknown {
    return back === 0 && this.owner.isIdle ? pullOnce(this.owner) : super.recall(back);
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
