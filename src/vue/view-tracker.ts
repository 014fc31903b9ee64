import { effectScope, watch } from 'vue';
import type { RunView } from '../ui/feeder.js';

/**
 * A getter can return a view, such as `users.map((all) => all.find(({ id }) => id === props.id))`.
 * The returned function passes a new value through that view, and tracks the refs that the view's
 * functions read. Each value needs its own tracking, because this `map` does not read `props.id`
 * until a list with a user is emitted.
 * @param onOutdated Called when one of the refs that were read for the latest value changes.
 */
export function createViewTracker(onOutdated: () => void): RunView {
  let stop: (() => void) | undefined;
  return (applyView: (() => void) | undefined) => {
    // Vue calls this getter again when a ref has changed. The value must not pass through the view a
    // second time, and the new object makes Vue call `onOutdated`.
    const applyOnce = (): object => {
      applyView?.();
      applyView = undefined;
      return {};
    };
    stop?.();
    // The scope is detached, because the emit can come from any component.
    stop = effectScope(true).run(() => watch(applyOnce, onOutdated, { flush: 'sync' }));
  };
}
