import { sourceOf, sources } from '../core/registry.js';
import type { Source } from '../core/source.js';
import { hasGroupTag, rejectStranger } from '../support/checks.js';

/**
 * The advice in the error for a group that comes from `lite` or from another copy of the library.
 * The usual advice is to wrap the foreign object in `fromObservable`. That does not work for a whole
 * group, because the wrapper would hide the members, which `expose` sends by name.
 */
const ADVICE_FOR_GROUP =
  'make the group and its members with the main entry, retained-events, or expose each member' +
  ' by itself as fromObservable(member)';

/**
 * Returns the source behind the first argument of `expose`. Throws unless the argument is an event,
 * a consumer or a group from this copy of the main entry.
 * @internal
 */
export function readExposed(source: object): Source {
  if (!sources.has(source) && hasGroupTag(source)) {
    rejectStranger('source', 'an event, a consumer or a group', source, ADVICE_FOR_GROUP);
  }
  return sourceOf(source, 'source');
}
