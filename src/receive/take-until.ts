import { isSignal, reject } from '../checks.js';
import { onAbort, type IAbortSignal } from '../core/abort.js';
import { COMPLETED, failure } from '../core/end.js';
import type { Lens } from '../core/lens.js';
import { sources } from '../core/registry.js';
import { newestOf } from '../core/source.js';
import type { Source } from '../core/timeline.js';
import { subscribe } from './subscribe.js';
import { isValue, stepLens } from './views.js';

export function takeUntilLens(source: Source, stop: object): Lens {
  const parent = stepLens(source, () => (event) => event);
  const event = sources.get(stop);
  if (!event && !isSignal(stop)) reject('stop', 'an event, a consumer or an AbortSignal', stop);
  // Remembered, so that the view stays ended when `stop` forgets its event.
  let known: boolean | undefined;
  const stopped = (): boolean =>
    (known ||=
      parent.stopped?.() ||
      (event
        ? newestOf(event, event.timeline.settings.replay, true).some(isValue)
        : (stop as IAbortSignal).aborted));
  return {
    ...parent,
    stopped,
    watch(endOne, keep) {
      const complete = (): void => {
        stopped();
        endOne(COMPLETED);
      };
      parent.watch?.(endOne, keep);
      if (!event) return keep(onAbort(stop as IAbortSignal, complete));
      const subscription = subscribe(event, {
        next: complete,
        error: (reason) => endOne(failure(reason)),
      });
      keep(() => subscription.cancel());
    },
  };
}
