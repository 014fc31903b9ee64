// Checks for the arguments and options of public functions. A check returns the value if the value
// is valid. Otherwise it throws an error that names the argument and says what was expected.
//
// Both `null` and `undefined` count as an absent value. The `check...` functions accept an absent
// value, and return `undefined` for it unless their comment names a default. The `require...`
// functions throw for an absent value.
import type { IAbortSignal } from './abort.js';
import { ask } from './symbols.js';

type Given<V> = V | null | undefined;

export function describe(value: unknown): string {
  if (typeof value === 'string') return `"${value}"`;
  if (typeof value === 'function') return 'a function';
  return typeof value === 'object' && value !== null ? 'an object' : String(value);
}

function complaint(name: string, expected: string, value: unknown): string {
  return `Invalid "${name}": expected ${expected}, got ${describe(value)}.`;
}

export function reject(name: string, expected: string, value: unknown, Kind = TypeError): never {
  throw new Kind(complaint(name, expected, value));
}

/**
 * Throws for a value that should have been an object created by this copy of the package. The
 * message adds the likely cause, if there is a clue: a proxy, another copy, or a detached method.
 * @param advice What the user should write instead. It is shown only if the value looks like an
 * object of this package, which suggests that it comes from `lite` or from another copy.
 */
export function rejectStranger(
  name: string,
  expected: string,
  value: unknown,
  advice = adviceForLiteGroup(value),
): never {
  throw new TypeError(complaint(name, expected, value) + likelyCause(name, value, advice));
}

/**
 * Returns the advice for an argument that must be an event or a consumer of this copy of the
 * package, such as the argument of `takeUntil`. `fromObservable` returns such a consumer, and passes
 * on every value, whereas `combine` would drop a repeated value and `merge` the last value.
 */
export function adviceToWrap(name: string, value: unknown): string {
  const wrap = `fromObservable(${name}), with { emitLast: true } if it should replay`;
  const groupAdvice = adviceForLiteGroup(value);
  return groupAdvice ? `${groupAdvice}, in fromObservable` : `pass ${wrap}`;
}

/**
 * Returns the advice for a group of `lite`, and `undefined` for any other value. Such a group needs
 * its own advice, because it has no `subscribe` method, so nothing can wrap it.
 */
function adviceForLiteGroup(value: unknown): string | undefined {
  const isLiteGroup = hasGroupTag(value) && !hasMethods(value, 'subscribe');
  return isLiteGroup ? 'pass one of its events' : undefined;
}

const OUR_TAGS =
  /^\[object (SubEvent|ObsReplayer|Subscription|EventGroup|\w+Consumer|StateEvent)]$/;

/**
 * Whether `value` is an object of this package, from any copy. An event is known by its method for
 * other copies, even if a subclass has its own tag. Other objects, and the events of early releases,
 * are known by their `Symbol.toStringTag`.
 */
export function isOfThisPackage(value: unknown): boolean {
  return ask in Object(value) || OUR_TAGS.test(Object.prototype.toString.call(value));
}

/** Whether `value` looks like a group or a group's consumer, from any copy of this package. */
export function hasGroupTag(value: unknown): boolean {
  return isOfThisPackage(value) && 'events' in (value as object);
}

function likelyCause(name: string, value: unknown, advice: string | undefined): string {
  if (isOfThisPackage(value)) {
    return (
      ' It may be a proxy: keep the original out of the proxied state, as with ref() in Valtio.' +
      " Or it may come from retained-events/lite or a second copy of retained-events, such as an SDK's" +
      (advice ? `: ${advice}.` : '.')
    );
  }
  return name === 'this'
    ? ' The method may have been detached from its object: wrap the call in a function, or bind it.'
    : '';
}

/**
 * Checks that `options` is an object. Returns an empty object if `options` is absent.
 * @param example Valid options to show in the error message, such as `{ timeout: 1000 }`.
 */
export function checkOptions<O extends object>(options: Given<O>, example: string): Partial<O> {
  const given = options ?? {};
  return typeof given === 'object' ? given : rejectOptions(given, example);
}

/**
 * Like `checkOptions`, for options that include `signal`. A signal is an object too, so in place of
 * the options it would be accepted, and its abort would cancel nothing.
 */
export function checkOptionsWithSignal<O extends object>(
  options: Given<O>,
  example: string,
): Partial<O> {
  if (isSignal(options)) reject('options', '{ signal }, not the signal itself', options);
  return checkOptions(options, example);
}

function rejectOptions(given: unknown, example: string): never {
  throw new TypeError(
    `Invalid "options" parameter. Got ${describe(given)}, but expected an object such as ${example}.`,
  );
}

/**
 * Throws a `TypeError` if `value` does not have the given `type`. Throws a `RangeError` if the type
 * is right but `inRange` returns false.
 * @param expected Describes the valid values in the error message. Required if `inRange` is given.
 */
export function check<V>(
  name: string,
  value: Given<V>,
  type: 'boolean' | 'function' | 'number' | 'string',
  expected?: string,
  inRange?: (value: V) => boolean,
): V | undefined {
  if (value === undefined || value === null) return undefined;
  if (typeof value !== type) reject(name, expected ?? `a ${type}`, value);
  return inRange?.(value) === false ? reject(name, expected!, value, RangeError) : value;
}

export function checkBoolean(name: string, value: Given<boolean>): boolean | undefined {
  if (typeof value === 'boolean') return value;
  return check<boolean>(name, value, 'boolean', 'true or false');
}

export function checkFunction<F>(name: string, value: Given<F>): F | undefined {
  return check(name, value, 'function');
}

export function requireFunction<F>(name: string, value: Given<F>): F {
  return checkFunction(name, value) ?? reject(name, 'a function', value);
}

export function isAsync(fn: object): boolean {
  return (fn as { [Symbol.toStringTag]?: string })[Symbol.toStringTag] === 'AsyncFunction';
}

/**
 * Checks a predicate. An `async` function is refused, because it returns a promise, and a promise
 * is always truthy, so every value would pass.
 */
export function checkTest<F extends object>(name: string, value: Given<F>): F | undefined {
  const test = checkFunction(name, value);
  if (test === undefined || !isAsync(test)) return test;
  throw new TypeError(
    `Invalid "${name}": it is async, and the promise that it returns would always count as true.`,
  );
}

export function requireTest<F extends object>(name: string, value: Given<F>): F {
  return requireFunction(name, checkTest(name, value));
}

export function isThenable(value: unknown): value is PromiseLike<unknown> {
  return typeof (value as Given<PromiseLike<unknown>>)?.then === 'function';
}

export function checkNumber(name: string, value: Given<number>): number | undefined {
  return check(name, value, 'number', 'a number', (n) => !Number.isNaN(n));
}

export function checkDuration(name: string, value: Given<number>): number | undefined {
  return check(name, value, 'number', 'a number from 0', (n) => n >= 0);
}

export function requireDuration(name: string, value: Given<number>): number {
  return checkDuration(name, value) ?? reject(name, 'a number from 0', value);
}

/**
 * Checks for a whole number of at least `least`, or `Infinity`.
 * @param orElse Other values that the caller accepts, to list first in the error message.
 */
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

/** Checks that `value` is one of `choices`. Returns the first choice if `value` is absent. */
export function checkChoice<S extends string>(
  name: string,
  value: Given<S>,
  choices: readonly S[],
): S {
  if (choices.includes((value ??= choices[0]))) return value;
  const expected = `one of ${choices.map(describe).join(', ')}`;
  return reject(name, expected, value, typeof value === 'string' ? RangeError : TypeError);
}

export function hasMethods(value: unknown, ...methods: string[]): boolean {
  const members = value as Given<Record<string, unknown>>;
  return methods.every((method) => typeof members?.[method] === 'function');
}

export function isSignal(value: unknown): value is IAbortSignal {
  const signal = value as Given<Partial<IAbortSignal>>;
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
