// When an operator ends, it cancels its subscribers. With no subscribers left, it forgets its value
// and its end. Suppose that a component creates its source again at each render, as in
// `useValue(operator.map(fn))`. Each render subscribes anew, which would restart the ended
// operator, whose values would cause another render, and so on forever. A hold prevents this loop.

/**
 * An object that must be told when a hold is released. It is either an operator that has ended, or
 * another hold, which a `switchLatest` has created for its inner event and which must be released
 * at the same time.
 */
export interface Held {
  release(hold: Hold): void;
}

/**
 * Marks the subscriptions that are made for a component. The component's subscriber carries the
 * hold, and each operator that this subscriber starts passes the hold on to its own inputs. When
 * such an operator ends, it keeps its value and its end until the hold is released.
 */
export class Hold implements Held {
  isReleased = false;
  readonly held = new Set<Held>();

  /**
   * @param takesKeptEnd Decides what happens when a subscriber with this hold joins an operator
   * that is keeping its end for some hold. If true, the subscriber receives that end. If false, the
   * operator starts a new run.
   */
  constructor(readonly takesKeptEnd = true) {}

  release(): void {
    this.isReleased = true;
    for (const each of this.held) each.release(this);
    this.held.clear();
  }
}

const lentHolds = new WeakMap<object, Hold>();

/**
 * Creates a hold for a component of another copy of this package, and returns the function that
 * releases it. The hold itself stays here, because it leads to the feeds of operators.
 */
export function lendHold(): () => void {
  const hold = new Hold();
  const release = (): void => hold.release();
  lentHolds.set(release, hold);
  return release;
}

/** Returns the hold that `release` stands for, if `lendHold` has returned that function. */
export function lentHoldOf(release: object | undefined): Hold | undefined {
  return release && lentHolds.get(release);
}
