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
  /** The component renders again only if this says that the result differs. The default is `Object.is`. */
  equals?: (previous: R, current: R) => boolean;
  /** Stands for the source's value on the server and during hydration. */
  // As `NoInfer<V>`, which TypeScript 5.0 lacks: a literal here must not widen the source's type.
  serverValue?: [V][V extends unknown ? 0 : never];
}

/** Options of {@link useValue} that pick a part of the value. */
export interface ISelectOptions<V, R> extends IValueOptions<V, R> {
  /** Gives what the hook returns. It may be written inline. */
  select: (value: V) => R;
}

type Select = (value: unknown) => unknown;
type Equals = (previous: unknown, current: unknown) => boolean;

/** What `select` makes of a state's value. */
export function useValue<T, R>(source: IReadableState<T>, options: ISelectOptions<T, R>): R;
/** What `select` makes of the source's value, or of `undefined` while there is none. */
export function useValue<T, R>(source: IReadable<T>, options: ISelectOptions<T | undefined, R>): R;
/**
 * A state's value. The component renders again when it changes.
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
 * The source's current value, or `undefined` while there is none. The component renders again when
 * it changes. A failure of the source is thrown in render, for an error boundary.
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

// React keeps some functions from a component's first render for as long as it is mounted. A closure
// keeps the variables of the call that made it, so these functions are made outside the hooks. Made
// inside them, they would keep the first value and the first source in memory.

function snapshotGetter(shown: ShownValue, resultFor: Select): () => unknown {
  return () => resultFor(shown.read());
}

/** Returns a function that stores one way to unsubscribe, and then calls the one it had before. */
function createReplacer(): (unsubscribe?: () => void) => void {
  let current: (() => void) | undefined;
  return (next) => {
    const previous = current;
    current = next;
    previous?.();
  };
}

/**
 * React lets go of the old source before it subscribes to the new one. That would restart whatever
 * both are made from, so the old subscription stays until the new one has joined.
 */
function useHandover(shown: ShownValue): (onChange: () => void) => () => void {
  const [replace] = useState(createReplacer);
  // At the unmount, React calls `replace` with no argument, which ends the last subscription.
  useEffect(() => replace, [replace]);
  return useCallback(
    (onChange) => {
      replace(shown.subscribe(onChange));
      return () => {};
    },
    [shown, replace],
  );
}

/** React compares results by reference, so an equal one is replaced by the one before it. */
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
