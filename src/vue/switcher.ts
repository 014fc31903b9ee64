import { runApart } from '../support/host.js';
import type { RunView } from '../ui/feeder.js';
import type { Shown } from './resolve.js';
import { untracked } from './tracking.js';

/**
 * Returns a function that moves a ref's one subscription to the given shown value.
 * @param onChange Called when the value of the source that is subscribed to has changed.
 */
export function createSwitcher(onChange: () => void, runView: RunView): (shown: Shown) => void {
  let subscribed: Shown | undefined;
  let unsubscribe = (): void => {};

  function switchTo(shown: Shown): void {
    const unsubscribeOld = unsubscribe;
    subscribed = shown;
    // Running nothing makes `runView` forget the refs that the old source's view has read.
    runView(() => {});
    // Subscribe to the new source before unsubscribing from the old source. An operator that both
    // sources are derived from then keeps running, and is not restarted.
    const unsubscribeNew = shown.subscribe?.(onChange, runView) ?? (() => {});
    // Subscribing can run user code, such as an `onSubscribe` hook or a task, which may have caused
    // another switch. In that case `unsubscribe` has changed, and belongs to the newer source. The
    // subscription made here is then out of date, and is cancelled.
    if (unsubscribe === unsubscribeOld) unsubscribe = unsubscribeNew;
    else runApart(unsubscribeNew);
    // Unsubscribing can run a hook of the source. `runApart` rethrows the hook's error in a
    // microtask, because a throw here would keep Vue from cleaning up the rest of the scope.
    runApart(unsubscribeOld);
  }

  return (shown) => {
    if (shown !== subscribed) untracked(() => switchTo(shown));
  };
}
