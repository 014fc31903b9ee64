// An operator forgets its value and its end once it has no subscriber. A component that makes its
// source anew at each render would then never see either, and would start the operator for ever.

let current: Hold | undefined;

/** That of the component which is subscribing at this moment. */
export function currentHold(): Hold | undefined {
  return current;
}

export function whileHolding(hold: Hold, subscribe: () => void): void {
  const outer = current;
  current = hold;
  try {
    subscribe();
  } finally {
    current = outer;
  }
}

/** Stands in for a component's subscribers, on the operators that have ended them. */
export class Hold {
  isReleased = false;
  private readonly cleanups: (() => void)[] = [];

  onRelease(cleanup: () => void): void {
    this.cleanups.push(cleanup);
  }

  release(): void {
    this.isReleased = true;
    for (const cleanup of this.cleanups.splice(0)) cleanup();
  }
}
