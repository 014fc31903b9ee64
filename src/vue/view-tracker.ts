import { effect, effectScope, type EffectScope } from 'vue';
import type { RunView } from '../ui/feeder.js';

/**
 * A getter can return a view, such as `users.map((all) => all.find(({ id }) => id === props.id))`.
 * The returned function passes a new value through that view, and tracks the refs that the view's
 * functions read. Each value needs its own tracking, because this `map` does not read `props.id`
 * until a list with a user is emitted.
 * @param onOutdated Called when one of the refs that were read for the latest value changes.
 */
export function createViewTracker(onOutdated: () => void): RunView {
  let scope: EffectScope | undefined;
  return (applyView) => {
    scope?.stop();
    scope = effectScope(true);
    // The effect's first run applies the view, and Vue runs it again when a ref has changed. `effect`
    // is exported but not documented. A watcher would belong to whichever component is emitting, and
    // so keep that component in memory, or be stopped at the end of its server render.
    scope.run(() =>
      effect(() => {
        const task = applyView;
        applyView = () => {
          // The effect stops itself, before `onOutdated` can cause a switch. If a nested effect
          // stopped it, Vue 3.3 would no longer track the refs that it has read.
          scope?.stop();
          onOutdated();
        };
        task();
      }),
    );
  };
}
