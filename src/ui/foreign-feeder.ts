import { endOfReadable, listen, type Listener } from '../foreign/listen.js';
import type { Readable } from '../foreign/readables.js';
import { ask } from '../support/symbols.js';
import type { Display, Feeder } from './feeder.js';

/**
 * Creates a feeder that uses only the readable's public members. The feeder is an ordinary
 * subscriber, so it gets each value at the delivery, and not at the commit.
 */
export function createForeignFeeder(readable: Readable, { next, fail, notify }: Display): Feeder {
  /** The listener of the live subscription, if there is one. */
  let current: Listener | undefined;
  let stop: (() => void) | undefined;
  /** Releases the hold with which an operator of another copy keeps its end for the components. */
  let release: (() => void) | undefined;
  let unwatch: (() => void) | undefined;

  function connect(): void {
    if (current) return;
    unwatch ??= readable[ask]?.('watch')?.(reconnect);
    // Show `lastEvent` in place of the replayed value. The replayed value can be a copy, as with an
    // `ObsReplayer`, and a copy would look like a change to a component. Also, a hand-written
    // readable might not replay at all.
    let isReplaying = readable.hasLastEvent;
    if (isReplaying) next(readable.lastEvent);
    const onCancel = (): void => {
      if (current === listener) current = undefined;
    };
    const listener: Listener = (current = {
      hold: (release ??= readable[ask]?.('hold')),
      next(value) {
        next(isReplaying ? readable.lastEvent : value);
        notify();
      },
      end(end) {
        onCancel();
        if (end.failed) fail(end.reason);
        notify();
      },
      onCancel,
    });
    const stopListening = listen(readable, listener, { emitLast: true });
    isReplaying = false;
    if (current === listener) stop = stopListening;
    else stopListening();
  }

  /**
   * Runs when a `switchLatest` has replaced its last value without an emit. The old subscription is
   * given up, because values of the previous inner event can still be on their way to it, and a
   * `distinct` would go on comparing with them.
   */
  function reconnect(): void {
    if (!current) return;
    const stopOld = stop;
    current = undefined;
    try {
      next(readable.lastEvent);
      connect();
    } catch (error) {
      fail(error);
    }
    stopOld?.();
    notify();
  }

  function disconnect(): void {
    release?.();
    unwatch?.();
    current = release = unwatch = undefined;
    stop?.();
  }

  return { end: () => endOfReadable(readable), connect, disconnect };
}
