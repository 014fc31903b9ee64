// Subscribes to a foreign readable, and records how the readable has ended. This file imports only
// the tiny core/outcome.ts from the core, so that `useValue` stays small in a program that uses
// only `lite`.
import { COMPLETED, failure, type End } from '../core/outcome.js';
import { isOfThisPackage } from '../support/checks.js';
import { ask } from '../support/symbols.js';
import type { Readable } from './readables.js';

/**
 * The callbacks of one subscription. The results of `next` and `end` are returned to the readable,
 * so that the readable can handle a returned promise that rejects.
 */
export interface Listener {
  readonly name?: string;
  /** The readable's answer to the question `'hold'`, if the subscription is made for a component. */
  readonly hold?: () => void;
  next(value: unknown): unknown;
  end(end: End): unknown;
  /**
   * Called when the subscription is over for any reason. For a hand-written readable this method is
   * never called, because such a readable is not given the `onCancel` option.
   */
  onCancel?(): void;
}

/**
 * How the newest subscription to each readable ended. The end has to be recorded for a readable that
 * cannot be asked, because it tells only its subscribers whether it completed or failed, and why.
 */
const lastEnds = new WeakMap<Readable, End>();

/** Returns the readable's end, or `undefined` if the readable is not known to have ended. */
export function endOfReadable(readable: Readable): End | undefined {
  const { ended } = readable;
  if (ended === false) return undefined;
  const known = readable[ask]?.('end') ?? lastEnds.get(readable);
  if (known !== undefined || ended !== true) return known;
  // Subscribe briefly to learn the end, which an ended readable gives to a new subscriber at once.
  listen(readable, { next() {}, end() {} }, { emitLast: false })();
  if (!lastEnds.has(readable)) lastEnds.set(readable, COMPLETED);
  return lastEnds.get(readable);
}

/**
 * Subscribes to `readable`, and returns the function that unsubscribes. A hand-written readable
 * might keep sending after its end, or might free its resources only in `unsubscribe`. This
 * function therefore ignores everything that follows the end, and unsubscribes when the end
 * arrives.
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
  const { name, onCancel, hold } = listener;
  const allOptions = isOfThisPackage(readable)
    ? { ...options, name, onCancel, [ask]: hold }
    : options;

  lastEnds.delete(readable);
  subscription = readable.subscribe(observer, allOptions);
  if (!isOpen) stop();
  return stop;
}
