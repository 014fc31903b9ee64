// The React hook. It connects the shown value of a source (see ui/shown-value.ts) to React's
// `useSyncExternalStore`.
import {
  useCallback,
  useDebugValue,
  useEffect,
  useMemo,
  useRef,
  useState,
  useSyncExternalStore,
} from 'react';
import { NONE } from '../core/outcome.js';
import type { IReadable, IReadableState } from '../receive/readable.js';
import { shownValueOf, type ShownValue } from '../ui/shown-value.js';
import { checkFunction, checkOptions, checkTest } from '../support/checks.js';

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
 * the source has no value, `select` receives `undefined`.
 */
export function useValue<T, R>(source: IReadable<T>, options: ISelectOptions<T | undefined, R>): R;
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
 * Returns the source's current value, or `undefined` while the source has no value. The component
 * renders again when the value changes. If the source fails, the hook throws the reason during the
 * render, so that an error boundary can catch it.
 */
export function useValue<T>(
  source: IReadable<T>,
  options?: IValueOptions<T | undefined>,
): T | undefined;
export function useValue(
  source: IReadable<unknown>,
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
  const getSnapshot = useMemo(() => snapshotGetter(shown, resultFor), [resultFor, shown]);
  const getServerSnapshot =
    'serverValue' in given ? (): unknown => resultFor(given.serverValue) : getSnapshot;
  const result = useSyncExternalStore(useHandover(shown), getSnapshot, getServerSnapshot);
  useEffect(() => {
    rendered.current = result;
  }, [result]);
  useDebugValue(result);
  return result;
}

// React keeps two of our functions from a component's first render until it unmounts: the memoised
// `getSnapshot`, and the clean-up of the effect in `useHandover`. A closure keeps the variables of
// the call that created it. Created inside the hooks, these two would keep the first value and the
// first source in memory, so `snapshotGetter` and `createReplacer` create them in a separate call.

function snapshotGetter(shown: ShownValue, resultFor: Select): () => unknown {
  return () => resultFor(shown.read());
}

/**
 * Returns a function that stores an unsubscribe function, and then calls the unsubscribe function
 * that was stored before.
 */
function createReplacer(): (unsubscribe?: () => void) => void {
  let current: (() => void) | undefined;
  return (next) => {
    const previous = current;
    current = next;
    previous?.();
  };
}

/**
 * Returns the `subscribe` function for `useSyncExternalStore`. When the source changes, React
 * unsubscribes from the old source before it subscribes to the new source. If both sources are
 * derived from one operator, the operator would lose its last subscriber in between, and would stop
 * and start again. So React gets an unsubscribe function that does nothing, and the old
 * subscription is cancelled after the new subscription is made.
 */
function useHandover(shown: ShownValue): (onChange: () => void) => () => void {
  const [replace] = useState(createReplacer);
  // `replace` is the effect's cleanup. At the unmount, React calls it with no argument, which
  // cancels the last subscription.
  useEffect(() => replace, [replace]);
  return useCallback(
    (onChange) => {
      replace(shown.subscribe(onChange));
      return () => {};
    },
    [shown, replace],
  );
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
