import { emit, emitWith } from '../core/emit.js';
import { guard } from '../core/errors.js';
import type { Feed } from '../core/feed.js';
import { feedOf } from '../core/registry.js';
import { Preset, readEmitOptions } from '../events/read-options.js';
import { SubEventCount } from '../events/sub-event-count.js';
import { eventOptionsOf, type IAdapterOptions } from './options.js';

/**
 * An event that runs `attach` for its first subscriber, and what that returned after its last.
 * It does not use `onCount`, where its owner could cancel it.
 */
export function onDemand<T>(
  options: IAdapterOptions | undefined,
  attach: (send: (data: T) => void) => () => void,
): SubEventCount<T> {
  const settings = options === undefined ? undefined : readEmitOptions(options);
  const event = new SubEventCount<T>(new Preset(eventOptionsOf(options), { onCount }));
  const feed = feedOf(event);
  let attached = false;
  let detach: (() => void) | undefined;
  let sendsUnderWay = 0;

  function onCount({ count }: Feed): void {
    if (count > 0 && !attached) {
      attached = true;
      detach = attach(send);
    }
    // Also after `attach`: the target may run code of its own there, and that may cancel.
    detachIfUnused();
  }

  /**
   * Not during a send. Node calls a listener that is added during a dispatch, so a `once` that arms
   * itself again would get the same event twice.
   */
  function detachIfUnused(): void {
    if (feed.count > 0 || sendsUnderWay > 0) return;
    const due = detach;
    attached = false;
    detach = undefined;
    guard(feed, due);
  }

  function emitAndDetach(data: T): void {
    sendsUnderWay++;
    try {
      if (settings === undefined) emit(feed, data);
      else emitWith(feed, data, settings);
    } finally {
      sendsUnderWay--;
    }
    detachIfUnused();
  }

  /** One call for both, so that the errors of both are thrown together at its end. */
  function send(data: T): void {
    feed.dispatcher.runHooks(() => emitAndDetach(data));
    feed.dispatcher.leave();
  }

  return event;
}
