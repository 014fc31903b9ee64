// The main entry's checks, with shorter messages. `null` counts as absent.

export function reject(name: string, expected: string, Kind = TypeError): never {
  throw new Kind(`Invalid "${name}": expected ${expected}.`);
}

export function check(name: string, value: unknown, type: string): void {
  if (isGiven(value) && typeof value !== type) reject(name, `a ${type}`);
}

export function isGiven(value: unknown): boolean {
  return value !== undefined && value !== null;
}

/**
 * Checks the options that several calls take.
 * @param mainOnly The options that the main entry has in this place, and we lack.
 */
export function readOptions<O extends { name?: string; emitLast?: boolean; onError?: unknown }>(
  options: O | null | undefined,
  mainOnly: readonly string[],
): Partial<O> {
  const given: Partial<O> = options ?? {};
  if (typeof given !== 'object') reject('options', 'an object');
  for (const key in given) {
    // Of all options, only a `defaultValue` means something by its mere presence.
    if (mainOnly.includes(key) && (key === 'defaultValue' || isGiven(given[key]))) {
      throw new TypeError(`Invalid "${key}": only the main entry, retained-events, has it.`);
    }
  }
  check('name', given.name, 'string');
  check('emitLast', given.emitLast, 'boolean');
  check('onError', given.onError, 'function');
  return given;
}
