import { emitWith } from './emit.js';
import { originOf } from './errors.js';
import type { Feed } from './feed.js';
import { describeOrigins, type PostponedError } from './origins.js';
import { combineErrors } from './unhandled.js';

/** A sync emit that gathers every throw and promise of its subscribers into one promise. */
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
  // The first step is for a nested emit, which T3 delivers before any microtask runs.
  return Promise.resolve()
    .then(() => Promise.all(promises))
    .then(() => {
      if (errors.length > 0) throw combineErrors(errors, describeOrigins);
    });
}
