import { History, type Memo } from '../core/history.js';
import { NONE } from '../core/outcome.js';
import type { Readable } from './readables.js';

/**
 * The history of a foreign readable. Each read asks the readable, because a readable does not say
 * when it drops its value, and a copy of the value would then stay in memory.
 */
export class ReadableHistory extends History {
  /**
   * Has one entry, for the value that was read last. If that value is an object, the map holds it
   * weakly, so the value and all that was worked out from it are freed when the readable drops it.
   */
  private memoByValue: Pick<Map<unknown, Memo>, 'get'> | undefined;

  constructor(private readonly readable: Readable) {
    super();
  }

  get size(): number {
    return this.readable.hasLastEvent ? 1 : 0;
  }

  recall(back: number): unknown {
    return back < this.size ? this.readable.lastEvent : NONE;
  }

  /** Only the readable's owner can add or drop its values. */
  add(): void {}
  keepNewest(): void {}

  override get memo(): Memo {
    const value = this.recall(0);
    let memo = this.memoByValue?.get(value);
    if (memo === undefined) {
      const entry = [value as object, (memo = new WeakMap())] as const;
      this.memoByValue = Object(value) === value ? new WeakMap([entry]) : new Map([entry]);
    }
    return memo;
  }
}
