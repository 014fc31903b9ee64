import { emitWith } from './sequence.js';
import type { Timeline } from './timeline.js';
import { combineErrors } from './unhandled.js';

/** A sync emit that gathers every throw and promise of its subscribers into one promise. */
export async function emitAsync(timeline: Timeline, event: unknown): Promise<void> {
  const errors: unknown[] = [];
  const promises: Promise<unknown>[] = [];
  const onError = (error: unknown): unknown => errors.push(error);
  // A nested emit is delivered only after `emitWith` has returned.
  await new Promise((onFinished) => {
    try {
      if (!emitWith(timeline, event, { schedule: 'sync', onError, onFinished, promises }))
        onFinished(0);
    } catch (unhandledInNestedCalls) {
      onError(unhandledInNestedCalls);
    }
  });
  await Promise.all(promises);
  if (errors.length > 0) throw combineErrors(errors);
}
