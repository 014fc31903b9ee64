// Keeps a component subscribed to its source, although each render can create a new source, as
// `useValue(list.map(fn))` does.
//
// After a failure, the component renders again and follows the source that this render gives. If the
// failure still holds, reading that source throws. But a failure can stop the request that caused
// it, and following the new source then repeats the request. A component does that at most once.
import { useCallback, useEffect, useReducer, useState } from 'react';
import { mayRestart, type Readable } from '../foreign/readables.js';
import { shownValueOf } from '../ui/shown-value.js';

type Source = Readable | null | undefined;

/** Returns the `subscribe` function for `useSyncExternalStore`. */
export function useSubscribe(source: Source): (onChange: () => void) => () => void {
  const [connection] = useState(() => new Connection());
  // If a new source gives the old result, React discards the render with its effects, and the
  // component stays on the failed source. React cannot discard a render in which a state changed.
  const [, countFailure] = useReducer((failures: number) => failures + 1, 0);
  connection.refuseSecondRestart(source);
  useEffect(() => connection.close, [connection]);
  return useCallback(
    (onChange) => {
      connection.follow(source, onChange, countFailure);
      // React would unsubscribe from the old source before it subscribes to the new source. An
      // operator that both are derived from would then stop and start again.
      return () => {};
    },
    [source, connection],
  );
}

/** A component's one subscription. */
class Connection {
  #source: Source;
  #unsubscribe: (() => void) | undefined;
  #hasFailed = false;
  /** Counts the subscriptions. */
  #number = 0;
  /** The number of the subscription whose failure has used up the component's one restart. */
  #restartedAfter: number | undefined;

  /** Subscribes to `source`, and then cancels the previous subscription. */
  follow(source: Source, onChange: () => void, onFailure: () => void): void {
    const [shown, unsubscribeOld] = [shownValueOf(source), this.#unsubscribe];
    const number = ++this.#number;
    this.#source = source;
    this.#hasFailed = false;
    this.#unsubscribe = shown.subscribe(() => {
      onChange();
      try {
        shown.read();
      } catch {
        this.#hasFailed ||= number === this.#number;
        onFailure();
      }
    });
    unsubscribeOld?.();
  }

  readonly close = (): void => {
    const unsubscribe = this.#unsubscribe;
    this.#source = this.#unsubscribe = this.#restartedAfter = undefined;
    this.#hasFailed = false;
    unsubscribe?.();
  };

  /**
   * Throws the failure of the current source, if following `next` would be a second restart. This runs
   * in the render, because by the time of the effects, a sibling may have restarted the shared work.
   */
  refuseSecondRestart(next: Source): void {
    const old = this.#source!;
    if (!this.#hasFailed || old.count || !next || !mayRestart(old) || !mayRestart(next)) return;
    this.#restartedAfter ??= this.#number;
    if (this.#restartedAfter !== this.#number) shownValueOf(old).read();
  }
}
