// Each check returns its value or throws an error that names the argument and what it takes.
// `null` counts as absent, and an absent value passes as `undefined`.
import type { IAbortSignal } from './core/abort.js';

type Given<V> = V | null | undefined;

function describe(value: unknown): string {
  if (typeof value === 'string') return `"${value}"`;
  if (typeof value === 'function') return 'a function';
  return typeof value === 'object' && value !== null ? 'an object' : String(value);
}

export function reject(name: string, expected: string, value: unknown, Kind = TypeError): never {
  throw new Kind(`Invalid "${name}": expected ${expected}, got ${describe(value)}.`);
}

export function checkOptions<O extends object>(options: Given<O>): Partial<O> {
  const given = options ?? {};
  if (typeof given !== 'object') throw new TypeError('Invalid "options" parameter.');
  return given;
}

/** The wrong `type` is a `TypeError`; the right one, but not `inRange`, is a `RangeError`. */
export function check<V>(
  name: string,
  value: Given<V>,
  type: 'boolean' | 'function' | 'number' | 'string',
  expected = `a ${type}`,
  inRange?: (value: V) => boolean,
): V | undefined {
  if (value === undefined || value === null) return undefined;
  if (typeof value !== type) reject(name, expected, value);
  return inRange?.(value) === false ? reject(name, expected, value, RangeError) : value;
}

export function checkFunction<F>(name: string, value: Given<F>): F | undefined {
  return check(name, value, 'function');
}

export function requireFunction<F>(name: string, value: Given<F>): F {
  return checkFunction(name, value) ?? reject(name, 'a function', value);
}

export function checkNumber(name: string, value: Given<number>): number | undefined {
  return check(name, value, 'number', 'a number', (n) => !Number.isNaN(n));
}

export function checkDuration(name: string, value: Given<number>): number | undefined {
  return check(name, value, 'number', 'a number from 0', (n) => n >= 0);
}

export function checkCount(
  name: string,
  value: Given<number>,
  least = 0,
  orElse = '',
): number | undefined {
  return check(
    name,
    value,
    'number',
    `${orElse}a whole number from ${least}, or Infinity`,
    (n) => n >= least && n === Math.ceil(n),
  );
}

/** The first of `choices` is the default. */
export function checkChoice<S extends string>(
  name: string,
  value: Given<S>,
  choices: readonly S[],
): S {
  if (choices.includes((value ??= choices[0]))) return value;
  const expected = `one of ${choices.map(describe).join(', ')}`;
  return reject(name, expected, value, typeof value === 'string' ? RangeError : TypeError);
}

export function isSignal(signal: Given<Partial<IAbortSignal>>): signal is IAbortSignal {
  return (
    typeof signal?.aborted === 'boolean' &&
    typeof signal.addEventListener === 'function' &&
    typeof signal.removeEventListener === 'function'
  );
}

export function checkSignal(name: string, value: Given<IAbortSignal>): IAbortSignal | undefined {
  if (value === undefined || value === null) return undefined;
  return isSignal(value) ? value : reject(name, 'an AbortSignal', value);
}
