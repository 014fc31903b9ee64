import { reject } from '../checks.js';
import { admit, cancel } from '../core/membership.js';
import { findSource } from '../core/registry.js';
import { createSubscriber } from '../core/subscriber-list.js';
import type { Source } from '../core/timeline.js';
import type { IReceiveOptions } from '../options.js';

/** One of the library's own subscribers. */
export interface Listener<T> extends IReceiveOptions {
  replay?: number;
  /** Gets `stop` too, since a replay comes before `listen` has returned it. */
  next(event: T, stop: () => void): void;
  error?(reason: unknown): void;
  complete?(): void;
  /** Runs once when the subscription is over, for whatever reason, unless `listen` throws. */
  closed?(): void;
}

/** Subscribes `listener`, and returns the function that cancels it. */
export function listen<T>(source: Source, listener: Listener<T>): () => void {
  const { name, signal, replay, next, closed } = listener;
  let started = false;
  const stop = (): unknown => cancel(subscriber);
  const subscriber = createSubscriber(source.timeline, (event) => next(event as T, stop), false, {
    name,
    signal,
    observer: listener,
    onCancel: () => started && closed?.(),
  });
  admit(source, subscriber, replay);
  started = true;
  if (!subscriber.timeline) closed?.();
  return stop;
}

export function checkSource(name: string, value: unknown): Source {
  return findSource(value) ?? reject(name, 'an event or a consumer', value);
}
