// Each check returns its value or throws an error that names the argument and what it takes.
import type { IAbortSignal } from './core/abort.js';

type Check<V> = (name: string, value: V) => V;

function describe(value: unknown): string {
  if (typeof value === 'string') return `"${value}"`;
  if (typeof value === 'function') return 'a function';
  return typeof value === 'object' && value !== null ? 'an object' : String(value);
}

export function reject(name: string, expected: string, value: unknown, Kind = TypeError): never {
  throw new Kind(`Invalid "${name}": expected ${expected}, got ${describe(value)}.`);
}

const NO_OPTIONS = {};

export function checkOptions<O extends object>(options: O | null | undefined): Partial<O> {
  if (options === undefined || options === null) return NO_OPTIONS;
  if (typeof options !== 'object') throw new TypeError('Invalid "options" parameter.');
  return options;
}

/** Applies `check` to a value that may be absent. `null` counts as absent. */
export function optional<V>(check: Check<V>, name: string, value?: V | null): V | undefined {
  return value === undefined || value === null ? undefined : check(name, value);
}

export function checkFunction<F>(name: string, value: F): F {
  return typeof value === 'function' ? value : reject(name, 'a function', value);
}

export function checkBoolean(name: string, value: boolean): boolean {
  return typeof value === 'boolean' ? value : reject(name, 'true or false', value);
}

export function checkString(name: string, value: string): string {
  return typeof value === 'string' ? value : reject(name, 'a string', value);
}

/** Checks that `value` is a number from `least` on. */
export function checkNumber(
  name: string,
  value: number,
  least = -Infinity,
  expected = least === -Infinity ? 'a number' : `a number from ${least}`,
): number {
  if (typeof value !== 'number') reject(name, expected, value);
  return value >= least ? value : reject(name, expected, value, RangeError);
}

export function checkDuration(name: string, value: number): number {
  return checkNumber(name, value, 0);
}

export function checkCount(name: string, value: number, least = 0, orElse = ''): number {
  if ((Number.isInteger(value) || value === Infinity) && value >= least) return value;
  const expected = `${orElse}a whole number from ${least}, or Infinity`;
  return reject(name, expected, value, typeof value === 'number' ? RangeError : TypeError);
}

export function checkChoice<S extends string>(name: string, value: S, choices: readonly S[]): S {
  if (choices.includes(value)) return value;
  const expected = `one of ${choices.map(describe).join(', ')}`;
  return reject(name, expected, value, typeof value === 'string' ? RangeError : TypeError);
}

export function hasMethods(value: unknown, ...names: PropertyKey[]): boolean {
  const members = value as Record<PropertyKey, unknown> | undefined;
  return names.every((name) => typeof members?.[name] === 'function');
}

export function isSignal(value: unknown): value is IAbortSignal {
  return (
    hasMethods(value, 'addEventListener', 'removeEventListener') &&
    typeof (value as IAbortSignal).aborted === 'boolean'
  );
}

export function checkSignal(name: string, value: IAbortSignal): IAbortSignal {
  return isSignal(value) ? value : reject(name, 'an AbortSignal', value);
}
