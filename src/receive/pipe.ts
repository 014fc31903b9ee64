import { emit } from '../core/emit.js';
import { endFeed } from '../core/end.js';
import type { Feed } from '../core/feed.js';
import { COMPLETED, failure, type End } from '../core/outcome.js';
import { sources } from '../core/registry.js';
import type { IAbortSignal } from '../support/abort.js';
import { reject } from '../support/checks.js';
import type { ISubscribable } from './subscribable.js';
import { subscribe } from './subscribe.js';

interface Foreign {
  subscribe(observer: object, options: object): { unsubscribe?(): void } | void;
}

/** Sends what a source gives on to a feed. It may close before `start` has returned. */
export interface Pipe {
  /** Aborts when the pipe closes. */
  readonly signal: IAbortSignal;
  /** @param emitLast For an event of `lite` or of another copy. */
  start(emitLast?: boolean): void;
  /** Lets go of the source, and ends the feed. */
  close(end: End): void;
}

/**
 * @param source One of our own objects, which starts from its last value, or another's observable.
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

  function start(emitLast?: boolean): void {
    const own = sources.get(source);
    if (own) {
      subscribe(own, observer, { signal, emitLast: true, onCancel: observer.complete });
    } else {
      const options = emitLast === undefined ? { signal } : { signal, emitLast };
      subscription = (source as Foreign).subscribe(observer, options);
      if (signal.aborted) subscription?.unsubscribe?.();
    }
  }

  return { signal, start, close };
}
