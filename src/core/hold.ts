// An operator forgets its value and its end once it has no subscriber, and its end cancels all its
// subscribers. A component that makes its source anew at each render would therefore never see that
// end, and would start the operator again and again. A hold prevents that.

/** Something that a hold keeps: an operator that has ended, or a branch of the hold. */
export interface Held {
  release(hold: Hold): void;
}

/**
 * Marks the subscriptions that are made for a component. The component's subscriber carries the hold,
 * and each operator that this subscriber starts passes the hold on to its own inputs. When such an
 * operator ends, it keeps its value and its end until the hold is released.
 */
export class Hold implements Held {
  isReleased = false;
  readonly held = new Set<Held>();

  /** @param takesKeptEnd Whether the subscriber gets an end that is kept, in place of a new run. */
  constructor(readonly takesKeptEnd = true) {}

  release(): void {
    this.isReleased = true;
    for (const each of this.held) each.release(this);
    this.held.clear();
  }
}
