// The argument checks of `lite`. They follow the main entry's checks, but have shorter messages. An
// argument or option that is `null` counts as absent.

export function reject(name: string, expected: string, Kind = TypeError): never {
  const cause = name === 'this' ? ' The method may be detached, or called on a proxy.' : '';
  throw new Kind(`Invalid "${name}": expected ${expected}.${cause}`);
}

export function check(name: string, value: unknown, type: string): void {
  if (isGiven(value) && typeof value !== type) reject(name, `a ${type}`);
}

export function isGiven(value: unknown): boolean {
  return value !== undefined && value !== null;
}

export function isSignal(value: unknown): boolean {
  return typeof (value as { aborted?: unknown } | undefined)?.aborted === 'boolean';
}

/** A set of option names. It is no array, because searching one slows `subscribe` by a tenth. */
export type OptionNames = Readonly<Record<string, boolean>>;

/**
 * Checks the options that several functions have in common, and returns the options object.
 * @param mainOnly The options that only the main entry supports in this call. Passing any of those
 * options throws a `TypeError`.
 */
export function readOptions<O extends { name?: string; emitLast?: boolean; onError?: unknown }>(
  options: O | null | undefined,
  mainOnly: OptionNames,
): Partial<O> {
  const given: Partial<O> = options ?? {};
  if (typeof given !== 'object') reject('options', 'an object');
  for (const key in given) {
    // Other options are absent if they are `undefined`. But in the main entry,
    // `defaultValue: undefined` makes the promise resolve with `undefined`, so the key alone is
    // rejected.
    if (mainOnly[key] === true && (key === 'defaultValue' || isGiven(given[key]))) {
      throw new TypeError(`Invalid "${key}": only the main entry, retained-events, has it.`);
    }
  }
  check('name', given.name, 'string');
  check('emitLast', given.emitLast, 'boolean');
  check('onError', given.onError, 'function');
  return given;
}
