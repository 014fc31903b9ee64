// Reading a source without subscribing.
import { NONE } from '../core/outcome.js';
import type { Source } from '../core/source.js';
import { EmptyError } from './errors.js';

/** The newest retained value, or `NONE`. */
export function readLast({ feed: { history }, view }: Source): unknown {
  history.refresh();
  return view === undefined ? history.recall(0) : view.last();
}

export function readLastOrUndefined(source: Source): unknown {
  const value = readLast(source);
  return value === NONE ? undefined : value;
}

/** For one who is about to subscribe, and will then meet what a view's function throws. */
export function readLastIfAny(source: Source): unknown {
  try {
    return readLast(source);
  } catch {
    return NONE;
  }
}

/** The newest retained value, where there has to be one. */
export function readValue(source: Source): unknown {
  const value = readLast(source);
  if (value === NONE) throw new EmptyError('No event is retained.');
  return value;
}

/** A copy of what is retained, oldest first. */
export function readAll({ feed: { history }, view }: Source): unknown[] {
  history.refresh();
  return view === undefined ? history.newest(Infinity) : view.all();
}

/** The reference that readers get for a value that was just replayed, which may be a copy. */
export function asRead(source: Source, replayed: unknown): unknown {
  const value = source.view?.copiesValues ? readLast(source) : NONE;
  return value === NONE ? replayed : value;
}
