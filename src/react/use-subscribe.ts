// Keeps a component subscribed to its source, although each render can create a new one, as
// `useValue(list.map(fn))` does.
import { startTransition, useCallback, useEffect, useState } from 'react';
import type { ShownValue } from '../ui/shown-value.js';

/** A component's subscription. `shown` is cleared when it is cancelled. */
interface Connection {
  shown: ShownValue | undefined;
  unsubscribe?: () => void;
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
 * React discards that render with its effects, and the component stays on the failed source. So each
 * failure also sets a state, in a transition, which React renders afterwards. React merges the two
 * renders if it retries after an error in another component.
 *
 * @param isBlank Returns whether this render's source has no value.
 */
export function useSubscribe(
  shown: ShownValue,
  isBlank: () => boolean,
): (onChange: () => void) => () => void {
  const [replace] = useState(createReplacer);
  const [failed, setFailed] = useState<Connection>();
  // If the component is still on the failed source, this render's source is only a new object for the
  // same thing. If it is blank, an operator has forgotten the failure, and subscribing would start
  // that operator again, perhaps without end. The `read` throws the failure instead.
  if (failed?.shown && isBlank()) failed.shown.read();
  // `replace` is the effect's cleanup. At the unmount, React calls it with no argument, which
  // cancels the last subscription.
  useEffect(() => replace, [replace]);
  return useCallback(
    (onChange) => {
      replace(connect(shown, onChange, setFailed));
      return () => {};
    },
    [shown, replace],
  );
}

function connect(
  shown: ShownValue,
  onChange: () => void,
  onFailure: (connection: Connection) => void,
): Connection {
  const connection: Connection = { shown };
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
    previous.shown = previous.unsubscribe = undefined;
    unsubscribe!();
  };
}
