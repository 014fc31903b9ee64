// Keeps a component subscribed to its source, although each render can create a new source, as
// `useValue(list.map(fn))` does.
import { startTransition, useCallback, useEffect, useState } from 'react';
import type { Readable } from '../foreign/readables.js';
import { shownValueOf } from '../ui/shown-value.js';

type Source = Readable | null | undefined;

/** A component's subscription. Cancelling it clears `source` and `unsubscribe`. */
interface Connection {
  source: Source;
  unsubscribe?: () => void;
  /** Whether this connection has replaced a failed one on which the component was stuck. */
  readonly isRetry: boolean;
}

/**
 * Returns the `subscribe` function for `useSyncExternalStore`.
 *
 * When the source changes, React unsubscribes from the old source before it subscribes to the new
 * source. If both sources are derived from one operator, the operator would lose its last subscriber
 * in between, and would stop and start again. So React gets an unsubscribe function that does
 * nothing, and the old subscription is cancelled after the new subscription is made.
 *
 * A failure needs a second render. The first render can create a new source that gives the old
 * result, for example because a `map` threw only for a passing value. If nothing else has changed,
 * React discards that render with its effects, and the component is stuck on the failed source. So
 * each failure also sets a state, in a transition, which React renders afterwards and cannot discard.
 */
export function useSubscribe(source: Source): (onChange: () => void) => () => void {
  const [replace] = useState(createReplacer);
  const [failed, setFailed] = useState<Connection>();
  const stuck = failed?.source ? failed : undefined;
  if (stuck && mustThrow(stuck)) shownValueOf(stuck.source).read();
  const isRetry = stuck !== undefined;
  // `replace` is the effect's cleanup. At the unmount, React calls it with no argument, which
  // cancels the last subscription.
  useEffect(() => replace, [replace]);
  // `isRetry` is no dependency, because it describes the render in which the source changed.
  return useCallback(
    (onChange) => {
      replace(connect({ source, isRetry }, onChange, setFailed));
      return () => {};
    },
    [source, replace],
  );
}

/**
 * Whether a stuck component must throw its failure, in place of moving on to the new source. If the
 * failure has left the source without subscribers, operators may have stopped. Moving on would start
 * them again, and so lose the failure or repeat it without end.
 *
 * A source that still counts as ended gets one retry. React can merge the second render with one
 * that really changes the source, and the old source's failure must not reach the boundary then.
 */
function mustThrow({ source, isRetry }: Connection): boolean {
  return !source!.count && (isRetry || !source!.ended);
}

function connect(
  connection: Connection,
  onChange: () => void,
  onFailure: (connection: Connection) => void,
): Connection {
  const shown = shownValueOf(connection.source);
  connection.unsubscribe = shown.subscribe(() => {
    onChange();
    try {
      shown.read();
    } catch {
      startTransition(() => onFailure(connection));
    }
  });
  return connection;
}

/**
 * Returns a function that stores a connection, and then cancels the one that was stored before.
 * React keeps that function until the unmount. Created inside the hook, it would keep the variables
 * of the first render, and so the first source, in memory.
 */
function createReplacer(): (next?: Connection) => void {
  let current: Connection | undefined;
  return (next) => {
    const previous = current;
    current = next;
    if (previous === undefined) return;
    const { unsubscribe } = previous;
    previous.source = previous.unsubscribe = undefined;
    unsubscribe!();
  };
}
