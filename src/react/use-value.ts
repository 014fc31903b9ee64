// The React hook. It connects the shown value of a source (see ui/shown-value.ts) to React's
// `useSyncExternalStore`.
import { useDebugValue, useEffect, useMemo, useRef, useSyncExternalStore } from 'react';
import { NONE } from '../core/outcome.js';
import type { IReadable, IReadableState } from '../receive/readable.js';
import { shownValueOf } from '../ui/shown-value.js';
import { checkFunction, checkOptions, checkTest } from '../support/checks.js';
import { useSubscribe } from './use-subscribe.js';

/**
 * Options of {@link useValue}.
 * @typeParam V The source's value.
 * @typeParam R What the hook returns.
 */
export interface IValueOptions<V, R = V> {
  /**
   * Compares the hook's previous result with a new result. If it returns `true`, the hook keeps the
   * previous result, and causes no render. The default is `Object.is`.
   */
  equals?: (previous: R, current: R) => boolean;
  /** The value to use in place of the source's value on the server and during hydration. */
  // This type acts as `NoInfer<V>`, which TypeScript 5.0 lacks. Without it, a literal given here
  // would widen the type that is inferred from the source.
  serverValue?: [V][V extends unknown ? 0 : never];
}

/** Options of {@link useValue} with a `select` function, which picks a part of the value. */
export interface ISelectOptions<V, R> extends IValueOptions<V, R> {
  /**
   * Computes the hook's result from the source's value. The function does not need to be memoised.
   */
  select: (value: V) => R;
}

type Select = (value: unknown) => unknown;
type Equals = (previous: unknown, current: unknown) => boolean;

/** Returns `select` applied to a state's value, and renders again when the result changes. */
export function useValue<T, R>(source: IReadableState<T>, options: ISelectOptions<T, R>): R;
/**
 * Returns `select` applied to the source's value, and renders again when the result changes. While
 * the source has no value, or is itself `null` or `undefined`, `select` receives `undefined`.
 */
export function useValue<T, R>(
  source: IReadable<T> | null | undefined,
  options: ISelectOptions<T | undefined, R>,
): R;
/**
 * Returns a state's value. The component renders again when the value changes.
 *
 * @example
 * ```tsx
 * import { renderToString } from 'react-dom/server';
 * import { useValue } from 'retained-events/react';
 * const volume = new StateEvent(7);
 * const Volume = () => <b>{useValue(volume)}</b>;
 * console.log(renderToString(<Volume />)); // → <b>7</b>
 * ```
 */
export function useValue<T>(source: IReadableState<T>, options?: IValueOptions<T>): T;
/**
 * Returns the source's current value, or `undefined` while the source has no value or is itself
 * `null` or `undefined`. The component renders again when the value changes. If the source fails,
 * the hook throws the reason during the render, so that an error boundary can catch it.
 */
export function useValue<T>(
  source: IReadable<T> | null | undefined,
  options?: IValueOptions<T | undefined>,
): T | undefined;
export function useValue(
  source: IReadable<unknown> | null | undefined,
  options?: Partial<ISelectOptions<unknown, unknown>>,
): unknown {
  const shown = shownValueOf(source);
  const given = checkOptions(options, '{ select: (user) => user.name }');
  const select = checkFunction('select', given.select);
  const equals = checkTest('equals', given.equals);

  const rendered = useRef<unknown>(NONE);
  const resultFor = useMemo(
    () => stableSelector(select, equals, rendered.current),
    [select, equals],
  );
  // This function must be new at each render. Otherwise React 19.2 drops its check of the snapshot,
  // and misses what was emitted while `<Activity>` hid the component.
  const getSnapshot = (): unknown => resultFor(shown.read());
  const getServerSnapshot =
    'serverValue' in given ? (): unknown => resultFor(given.serverValue) : getSnapshot;
  const result = useSyncExternalStore(useSubscribe(source), getSnapshot, getServerSnapshot);
  useEffect(() => {
    rendered.current = result;
  }, [result]);
  useDebugValue(result);
  return result;
}

/**
 * Wraps `select` so that it returns the previous result whenever `equals` accepts the new result as
 * equal. React compares results by reference, and would otherwise render again.
 * @param rendered The result that the component rendered last, or `NONE` at the first render.
 */
function stableSelector(
  select: Select = (value) => value,
  equals: Equals = Object.is,
  rendered: unknown,
): Select {
  let lastValue: unknown = NONE;
  let lastResult = rendered;
  return (value) => {
    if (Object.is(value, lastValue)) return lastResult;
    const result = select(value);
    if (lastResult === NONE || !equals(lastResult, result)) lastResult = result;
    lastValue = value;
    return lastResult;
  };
}
