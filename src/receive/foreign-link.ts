import { hasMethods, reject } from '../checks.js';
import { onAbort, type IAbortSignal } from '../core/abort.js';
import { findSource } from '../core/source.js';
import type { ISubscribable } from '../subscribable.js';
import { linkTo, type Link, type Listener } from './link.js';

declare const AbortController: new () => { signal: IAbortSignal; abort(): void };

interface Foreign<T> {
  subscribe(observer: object, options: { signal: IAbortSignal }): { unsubscribe?(): void } | void;
}

/** Returns what links a listener to `source`, be it one of ours or another library's observable. */
export function connectorFor<T>(source: ISubscribable<T>): (listener: Listener<T>) => Link {
  const own = findSource(source);
  if (own) return (listener) => linkTo(own, listener);
  if (!hasMethods(source, 'subscribe')) {
    reject('source', 'an event, a consumer or an object with a "subscribe" method', source);
  }
  return (listener) => new ForeignLink(source as Foreign<T>, listener);
}

class ForeignLink<T> implements Link {
  live = true;
  /** Set once `subscribe` has returned, which may be after the source has delivered and ended. */
  private release: (() => void) | undefined;
  /** A platform observable returns no subscription; it stops when this aborts. */
  private readonly controller = new AbortController();

  constructor(
    private readonly source: Foreign<T>,
    private readonly listener: Listener<T>,
  ) {}

  start(): void {
    const { signal, next, error, complete, closed } = this.listener;
    const observer = {
      next: (event: T) => this.isListening() && next(event),
      error: (reason: unknown) => this.end(() => error?.(reason)),
      complete: () => this.end(complete),
    };
    const subscription = this.isListening()
      ? this.source.subscribe(observer, { signal: this.controller.signal })
      : undefined;
    const unwatch = signal && onAbort(signal, () => this.cancel());
    this.release = () => {
      unwatch?.();
      try {
        subscription?.unsubscribe?.();
      } finally {
        closed?.();
      }
    };
    if (!this.isListening()) this.finishCancel();
  }

  cancel(): void {
    this.live = false;
    this.controller.abort();
    this.finishCancel();
  }

  private finishCancel(): void {
    const { release } = this;
    this.release = undefined;
    release?.();
  }

  private isListening(): boolean {
    if (this.listener.signal?.aborted) this.cancel();
    return this.live;
  }

  private end(notify: (() => void) | undefined): void {
    try {
      if (this.isListening()) notify?.();
    } finally {
      this.cancel();
    }
  }
}
