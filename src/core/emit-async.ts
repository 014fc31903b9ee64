import { emitWith } from './sequence.js';
import type { Timeline } from './timeline.js';
import { combineErrors } from './unhandled.js';

/** A sync emit that gathers every throw and promise of its subscribers into one promise. */
export async function emitAsync(timeline: Timeline, event: unknown): Promise<void> {
  const errors: unknown[] = [];
  const promises: Promise<unknown>[] = [];
  const onError = (error: unknown): unknown => errors.push(error);
  try {
    emitWith(timeline, event, { schedule: 'sync', onError, promises });
  } catch (unhandledInNestedCalls) {
    onError(unhandledInNestedCalls);
  }
  // A nested emit is yet to be delivered, but will have been before any microtask runs (T3).
  await Promise.resolve();
  await Promise.all(promises);
  if (errors.length > 0) throw combineErrors(errors);
}
