// Subscribes to a foreign readable, and keeps track of how that readable has ended. This file imports
// nothing of the main core, so that `useValue` stays small in a program that has only `lite`.
import { COMPLETED, failure, type End } from '../core/outcome.js';
import { hasOurTag } from '../support/checks.js';
import type { Readable } from './readables.js';

/** What `next` and `end` return is returned to the readable, which may watch it for a rejection. */
export interface Listener {
  readonly name?: string;
  next(value: unknown): unknown;
  end(end: End): unknown;
  /** Called when the subscription is over, for any reason. A hand-written readable never calls it. */
  onCancel?(): void;
}

/** How the newest subscription to each readable ended. A readable tells that to subscribers only. */
const lastEnds = new WeakMap<Readable, End>();

export function endOfReadable(readable: Readable): End | undefined {
  const { ended } = readable;
  if (ended === true && !lastEnds.has(readable)) {
    // A readable that has ended gives a new subscriber its end at once, with the reason.
    listen(readable, { next() {}, end() {} }, { emitLast: false })();
    if (!lastEnds.has(readable)) lastEnds.set(readable, COMPLETED);
  }
  return ended === false ? undefined : lastEnds.get(readable);
}

/**
 * Subscribes, and returns the function that unsubscribes. A hand-written readable may go on sending
 * after its end, or wait to be unsubscribed from, so this function guards against both.
 */
export function listen(
  readable: Readable,
  listener: Listener,
  options: { emitLast?: boolean },
): () => void {
  let isOpen = true;
  let subscription: { unsubscribe(): void } | undefined;
  const stop = (): void => {
    const toCancel = subscription;
    isOpen = false;
    subscription = undefined;
    toCancel?.unsubscribe();
  };
  const finish = (end: End): unknown => {
    if (!isOpen) return undefined;
    isOpen = false;
    lastEnds.set(readable, end);
    try {
      return listener.end(end);
    } finally {
      stop();
    }
  };
  const observer = {
    next: (value: unknown) => (isOpen ? listener.next(value) : undefined),
    error: (reason: unknown) => finish(failure(reason)),
    complete: () => finish(COMPLETED),
  };
  const { name, onCancel } = listener;
  const allOptions = hasOurTag(readable) ? { ...options, name, onCancel } : options;

  lastEnds.delete(readable);
  subscription = readable.subscribe(observer, allOptions);
  if (!isOpen) stop();
  return stop;
}
