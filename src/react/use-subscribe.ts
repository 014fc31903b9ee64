// Keeps a component subscribed to its source, although each render can create a new source, as
// `useValue(list.map(fn))` does.
//
// After a failure, the component renders again and follows the source that this render gives. If the
// failure still holds, reading that source throws. But a failure can stop the request that caused
// it, and following the new source then repeats the request. A component does that at most once.
import { useCallback, useEffect, useState } from 'react';
import { mayRestart, type Readable } from '../foreign/readables.js';
import { shownValueOf } from '../ui/shown-value.js';

type Source = Readable | null | undefined;

/** Returns the `subscribe` function for `useSyncExternalStore`. */
export function useSubscribe(source: Source): (onChange: () => void) => () => void {
  const [connection] = useState(() => new Connection());
  // If a new source gives the old result and nothing else has changed, React discards the render with
  // its effects, and the component stays on the failed source. Setting this state prevents that.
  const [noted, note] = useState<number>();
  const { failed } = connection;
  if (failed !== undefined) {
    const isForgotten = connection.checkRestart(source) && !connection.source!.ended;
    // A source that has forgotten its failure is restarted only if React keeps this render. If React
    // discards it, nothing has replaced the source, and the next render reports the failure.
    if (noted === failed && isForgotten) shownValueOf(connection.source).read();
    else if (isForgotten) queueMicrotask(() => connection.failed === failed && note(failed));
    else if (noted !== failed) note(failed);
  }
  useEffect(() => connection.close, [connection]);
  return useCallback(
    (onChange) => {
      connection.follow(source, onChange);
      // React would unsubscribe from the old source before it subscribes to the new source. An
      // operator that both are derived from would then stop and start again.
      return () => {};
    },
    [source, connection],
  );
}

/** A component's one subscription. Each new subscription gets the next number. */
class Connection {
  source: Source;
  /** The number of the current subscription, if it has failed. */
  failed: number | undefined;
  #number = 0;
  #unsubscribe: (() => void) | undefined;
  /** The number of the subscription whose failure has used up the component's one restart. */
  #restartedAfter: number | undefined;

  /** Subscribes to `source`, and then cancels the previous subscription. */
  follow(source: Source, onChange: () => void): void {
    const [shown, unsubscribeOld] = [shownValueOf(source), this.#unsubscribe];
    const number = ++this.#number;
    this.source = source;
    this.failed = undefined;
    this.#unsubscribe = shown.subscribe(() => {
      try {
        shown.read();
      } catch {
        if (number === this.#number) this.failed = number;
      }
      onChange();
    });
    unsubscribeOld?.();
  }

  readonly close = (): void => {
    const unsubscribe = this.#unsubscribe;
    this.source = this.failed = this.#unsubscribe = this.#restartedAfter = undefined;
    unsubscribe?.();
  };

  /**
   * Returns whether following `next` would restart what the failure has stopped, and throws the failure
   * if that would be a second restart. An effect could not tell, because a sibling may restart first.
   */
  checkRestart(next: Source): boolean {
    const old = this.source!;
    if (old.count || !next || !mayRestart(old) || !mayRestart(next)) return false;
    this.#restartedAfter ??= this.failed;
    if (this.#restartedAfter !== this.failed) shownValueOf(old).read();
    return true;
  }
}
