import { emit } from '../core/emit.js';
import { endFeed } from '../core/end.js';
import type { Feed } from '../core/feed.js';
import { COMPLETED, failure, type End } from '../core/outcome.js';
import { sources } from '../core/registry.js';
import type { IAbortSignal } from '../support/abort.js';
import { hasOurTag, reject } from '../support/checks.js';
import type { ISubscribable } from './subscribable.js';
import { subscribe } from './subscribe.js';

interface Foreign {
  subscribe(observer: object, options: object): { unsubscribe?(): void } | void;
}

/** Sends what a source gives on to a feed. It may close before `start` has returned. */
export interface Pipe {
  /** Aborts when the pipe closes. */
  readonly signal: IAbortSignal;
  /**
   * Subscribes to the source.
   * @param emitLast Passed on to the source, if it is given.
   * @param onCancel Called if the source is an event, of any copy, and cancels the subscription before its end.
   */
  start(emitLast: boolean | undefined, onCancel: () => void): void;
  /** Lets go of the source, and ends the feed. */
  close(end: End): void;
}

/**
 * @param source An event of any copy of this package, or another library's observable.
 * @param isStopped Lets the owner hold back what comes before it has heard of its own stop.
 */
export function createPipe(
  source: ISubscribable<unknown>,
  feed: Feed,
  isStopped?: () => boolean | undefined,
): Pipe {
  if (typeof source?.subscribe !== 'function') {
    reject('source', 'an event, a consumer or an object with a "subscribe" method', source);
  }
  // A platform observable returns no subscription; it stops when this aborts.
  const controller = new AbortController();
  const { signal } = controller;
  let subscription: ReturnType<Foreign['subscribe']>;

  function close(end: End): void {
    if (signal.aborted) return;
    controller.abort();
    try {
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

  function start(emitLast: boolean | undefined, onCancel: () => void): void {
    const forEvents = { emitLast, onCancel: () => signal.aborted || onCancel() };
    const own = sources.get(source);
    if (own) {
      subscribe(own, observer, { signal, ...forEvents });
    } else {
      const extras = hasOurTag(source) ? forEvents : emitLast !== undefined && { emitLast };
      subscription = (source as Foreign).subscribe(observer, { signal, ...extras });
      if (signal.aborted) subscription?.unsubscribe?.();
    }
  }

  return { signal, start, close };
}
