// Functions that read the retained values of a source without subscribing to the source.
import { NONE } from '../core/outcome.js';
import type { Source } from '../core/source.js';
import { EmptyError } from './errors.js';

/**
 * Returns the newest retained value, or `NONE`. Throws if a view's function throws for that value.
 */
export function readLast({ feed: { history }, view }: Source): unknown {
  history.refresh();
  return view === undefined ? history.recall(0) : view.last();
}

export function readLastOrUndefined(source: Source): unknown {
  const value = readLast(source);
  return value === NONE ? undefined : value;
}

/**
 * Like `readLast`, but returns `NONE` if the read throws. Use it where a subscription to the same
 * source will report the error of a view's function anyway.
 */
export function readLastIfAny(source: Source): unknown {
  try {
    return readLast(source);
  } catch {
    return NONE;
  }
}

/** Returns the newest retained value, and throws `EmptyError` if no value is retained. */
export function readValue(source: Source): unknown {
  const value = readLast(source);
  if (value === NONE) throw new EmptyError('No event is retained.');
  return value;
}

/** Returns the retained values in a new array, oldest first. */
export function readAll({ feed: { history }, view }: Source): unknown[] {
  history.refresh();
  return view === undefined ? history.newest(Infinity) : view.all();
}

/**
 * Given the newest value as it was just replayed, returns the reference that `lastEvent` returns
 * for that value. Usually that is `replayed` itself. An `ObsReplayer`, however, gives each
 * subscriber its own copy of its array. A caller that compared that copy with `lastEvent` by
 * reference would wrongly conclude that the value had changed.
 */
export function asRead(source: Source, replayed: unknown): unknown {
  const value = source.view?.copiesValues ? readLast(source) : NONE;
  return value === NONE ? replayed : value;
}
