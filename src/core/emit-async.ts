import { emitWith } from './sequence.js';
import type { Timeline } from './timeline.js';
import { combineErrors } from './unhandled.js';

/** A sync emit that gathers every throw and promise of its subscribers into one promise. */
export async function emitAsync(timeline: Timeline, event: unknown): Promise<void> {
  const errors: unknown[] = [];
  const promises: Promise<unknown>[] = [];
  const onError = (error: unknown): unknown => errors.push(error);
  try {
    // Awaited for the sake of a nested emit, which T3 delivers before any microtask runs.
    await emitWith(timeline, event, { schedule: 'sync', onError, promises });
  } catch (unhandledInNestedCalls) {
    onError(unhandledInNestedCalls);
  }
  await Promise.all(promises);
  if (errors.length > 0) throw combineErrors(errors);
}
