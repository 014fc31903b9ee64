import { emitWith } from './emit.js';
import { originOf } from './errors.js';
import type { Feed } from './feed.js';
import { describeOrigins, type PostponedError } from './origins.js';
import { combineErrors } from './unhandled.js';

/**
 * Performs a sync emit, and returns a promise that waits for all promises that subscribers return.
 * The promise rejects if any subscriber threw, or returned a promise that rejected.
 */
export function emitAsync(feed: Feed, value: unknown): Promise<void> {
  const errors: PostponedError[] = [];
  const promises: Promise<unknown>[] = [];
  const onError = (error: unknown, subscriber?: string): void => {
    errors.push({ ...originOf(feed), subscriber, error });
  };
  try {
    emitWith(feed, value, { schedule: 'sync', onError, promises });
  } catch (unhandledInNestedCalls) {
    onError(unhandledInNestedCalls);
  }
  // If this is a nested emit, it has not been delivered yet, and `promises` is still empty. The
  // outermost call delivers it before any microtask runs (T3), so wait one microtask before reading
  // `promises`.
  return Promise.resolve()
    .then(() => Promise.all(promises))
    .then(() => {
      if (errors.length > 0) throw combineErrors(errors, describeOrigins);
    });
}
