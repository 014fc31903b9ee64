import { emit, emitWith } from '../core/emit.js';
import { guard } from '../core/errors.js';
import type { Feed } from '../core/feed.js';
import { feedOf } from '../core/registry.js';
import { Preset, readEmitOptions } from '../events/read-options.js';
import { SubEventCount } from '../events/sub-event-count.js';
import { eventOptionsOf, type IAdapterOptions } from './options.js';

/**
 * Creates an event that listens to something external, such as an emitter or a timer, only while
 * the event has subscribers.
 *
 * The subscribers are counted with the internal `onCount` hook. A subscription to the public
 * `event.onCount` would not be safe, because user code could cancel it with `cancelAll`.
 *
 * @param attach Starts listening when the first subscriber joins, and passes each value to `send`.
 * It returns a function that stops listening, which is called after the last subscriber has left.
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
    // This check is needed even right after `attach`. Adding a listener can run user code, such as
    // a Node emitter's "newListener" handler, and that code may cancel the only subscriber.
    detachIfUnused();
  }

  /**
   * Stops listening if no subscriber is left, but never while a value is being sent. Suppose that
   * the only subscriber was made with `once`, and that its callback subscribes again. The count
   * drops to 0 just before the callback runs, so our external listener would be removed and then
   * added back. Node's `EventTarget` calls a listener that is added while it is dispatching, so the
   * new subscription would receive the same value again.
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

  /**
   * Emits a value, and then stops listening if no subscriber is left. Inside `runHooks`, unhandled
   * errors are postponed, so that a subscriber's error cannot skip the second step.
   * `dispatcher.leave()` then throws the postponed errors of both steps.
   */
  function send(data: T): void {
    feed.dispatcher.runHooks(() => emitAndDetach(data));
    feed.dispatcher.leave();
  }

  return event;
}
