import { emit } from '../core/emit.js';
import { endFeed } from '../core/end.js';
import type { Feed } from '../core/feed.js';
import { COMPLETED, failure, type End } from '../core/outcome.js';
import { sources } from '../core/registry.js';
import type { IAbortSignal } from '../support/abort.js';
import { isOfThisPackage, reject } from '../support/checks.js';
import type { Closable } from './closable.js';
import type { ISubscribable } from './subscribable.js';
import { subscribe } from './subscribe.js';

interface Foreign {
  subscribe(observer: object, options: object): { unsubscribe?(): void } | void;
}

/**
 * Forwards the values and the end of an event or observable to a feed. If the event or observable
 * ends during the call of its `subscribe` method, the pipe closes before `start` returns.
 */
export interface Pipe {
  /** A signal that is aborted when the pipe closes. */
  readonly signal: IAbortSignal;
  /**
   * Subscribes to the source.
   * @param emitLast The `emitLast` option for that subscription. `undefined` lets the source
   * decide.
   * @param onCancel Called if the source cancels the subscription while the pipe is open, as
   * `cancelAll` does. Only events of this package, from any copy, report such a cancel.
   * @param closable Becomes the observer of an RxJS source. RxJS does not catch what such
   * an observer throws, so pass it only if no subscriber of the feed can throw.
   */
  start(emitLast: boolean | undefined, onCancel: () => void, closable?: Closable): void;
  /**
   * Unsubscribes from the source, and ends the feed. Does nothing if the pipe is already closed.
   */
  close(end: End): void;
}

/**
 * @param source An event of any copy of this package, or another library's observable.
 * @param isStopped Returns whether the caller's own abort signal is aborted. The caller closes the
 * pipe from an abort listener, but an earlier listener on that signal could make `source` emit or
 * fail first. If `isStopped` returns true when a value or a failure arrives, the pipe drops that
 * value or failure, and completes the feed.
 */
export function createPipe(
  source: ISubscribable<unknown>,
  feed: Feed,
  isStopped?: () => boolean | undefined,
): Pipe {
  if (typeof source?.subscribe !== 'function') {
    reject('source', 'an event, a consumer or an object with a "subscribe" method', source);
  }
  // The `subscribe` method of a browser's native `Observable` returns no subscription. The only way
  // to unsubscribe from such a source is to abort the signal that was passed to `subscribe`.
  const controller = new AbortController();
  const { signal } = controller;
  let subscription: ReturnType<Foreign['subscribe']>;
  let closableObserver: Closable | undefined;

  function close(end: End): void {
    if (signal.aborted) return;
    controller.abort();
    try {
      closableObserver?.unsubscribe();
      subscription?.unsubscribe?.();
    } finally {
      endFeed(feed, isStopped?.() ? COMPLETED : end);
    }
  }

  const observer = {
    next: (event: unknown) => (isStopped?.() ? close(COMPLETED) : emit(feed, event)),
    error: (reason: unknown) => close(failure(reason)),
    complete: () => close(COMPLETED),
  };

  function start(emitLast: boolean | undefined, onCancel: () => void, closable?: Closable): void {
    const forEvents = { emitLast, onCancel: () => signal.aborted || onCancel() };
    const own = sources.get(source);
    if (own) {
      subscribe(own, observer, { signal, ...forEvents });
    } else {
      const extras = isOfThisPackage(source) ? forEvents : emitLast !== undefined && { emitLast };
      closableObserver = closable && Object.assign(closable, observer);
      subscription = (source as Foreign).subscribe(closableObserver ?? observer, {
        signal,
        ...extras,
      });
      if (signal.aborted) subscription?.unsubscribe?.();
    }
  }

  return { signal, start, close };
}
