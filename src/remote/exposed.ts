import { sourceOf, sources } from '../core/registry.js';
import type { Source } from '../core/source.js';
import { hasGroupTag, rejectStranger } from '../support/checks.js';

/** An operator over a whole group would hide its members, which `expose` sends by name. */
const ADVICE_FOR_GROUP =
  'make the group and its members with the main entry, retained-events, or expose each member' +
  ' by itself as combine([member]).map(([value]) => value)';

/**
 * Checks the first argument of `expose`, and returns its source.
 * @internal
 */
export function readExposed(source: object): Source {
  if (!sources.has(source) && hasGroupTag(source)) {
    rejectStranger('source', 'an event, a consumer or a group', source, ADVICE_FOR_GROUP);
  }
  return sourceOf(source, 'source');
}
