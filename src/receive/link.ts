import { reject } from '../checks.js';
import { findSource, type Source } from '../core/source.js';
import { Details, Subscriber, type Callback } from '../core/subscriber.js';
import type { IReceiveOptions } from '../options.js';

/** One of the library's own subscribers. */
export interface Listener<T> extends IReceiveOptions {
  replay: number | undefined;
  next: (event: T) => void;
  error?: (reason: unknown) => void;
  complete?: () => void;
  /** Runs once when the link is over, for whatever reason, unless `start` throws. */
  closed?: () => void;
}

/** A subscription that exists before it starts, so that it can be cancelled during its own replay. */
export interface Link {
  readonly live: boolean;
  start(): void;
  cancel(): void;
}

export function linkTo<T>({ timeline, lens }: Source, listener: Listener<T>): Link {
  const { name, signal, replay, next, closed } = listener;
  let started = false;
  const details = new Details(name, listener, signal, () => started && closed?.());
  const subscriber = new Subscriber(timeline, next as Callback, false, details);
  return {
    get live() {
      return subscriber.live;
    },
    start() {
      timeline.subscribe(subscriber, replay, lens);
      started = true;
      if (!subscriber.live) closed?.();
    },
    cancel: () => subscriber.cancel(),
  };
}

export function checkSource(name: string, value: unknown): Source {
  return findSource(value) ?? reject(name, 'an event or a consumer', value);
}
