import { hasMethods, reject } from '../checks.js';
import { onAbort, type IAbortSignal } from '../core/abort.js';
import { findSource } from '../core/registry.js';
import type { ISubscribable } from '../subscribable.js';
import { listen, type Listener } from './listen.js';

declare const AbortController: new () => { signal: IAbortSignal; abort(): void };

interface Foreign {
  subscribe(observer: object, options: { signal: IAbortSignal }): { unsubscribe?(): void } | void;
}

/** Returns the `listen` for `source`, be it one of ours or another library's observable. */
export function connectorFor<T>(source: ISubscribable<T>): (listener: Listener<T>) => () => void {
  const own = findSource(source);
  if (own) return (listener) => listen(own, listener);
  if (!hasMethods(source, 'subscribe')) {
    reject('source', 'an event, a consumer or an object with a "subscribe" method', source);
  }
  return (listener) => listenToForeign(source as Foreign, listener);
}

function listenToForeign<T>(source: Foreign, listener: Listener<T>): () => void {
  const { signal, next, error, complete, closed } = listener;
  // A platform observable returns no subscription; it stops when this aborts.
  const controller = new AbortController();
  // Set once `subscribe` has returned, which may be after the source has delivered and ended.
  let release: (() => void) | undefined;

  function stop(): void {
    const due = release;
    release = undefined;
    controller.abort();
    due?.();
  }

  function isListening(): boolean {
    if (signal?.aborted) stop();
    return !controller.signal.aborted;
  }

  function end(notify: (() => void) | undefined): void {
    try {
      if (isListening()) notify?.();
    } finally {
      stop();
    }
  }

  const observer = {
    next: (event: T) => isListening() && next(event, stop),
    error: (reason: unknown) => end(() => error?.(reason)),
    complete: () => end(complete),
  };
  const subscription = isListening()
    ? source.subscribe(observer, { signal: controller.signal })
    : undefined;
  const unwatch = signal && onAbort(signal, stop);
  release = () => {
    unwatch?.();
    try {
      subscription?.unsubscribe?.();
    } finally {
      closed?.();
    }
  };
  if (!isListening()) stop();
  return stop;
}
