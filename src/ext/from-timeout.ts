import { removeAll } from '../core/cancel.js';
import { emitWith } from '../core/emit.js';
import type { Feed } from '../core/feed.js';
import type { EmitSettings } from '../core/settings.js';
import { Preset, readEmitOptions } from '../events/read-options.js';
import { SubEvent } from '../events/sub-event.js';
import { checkDuration } from '../support/checks.js';
import { startTimer } from '../support/host.js';
import { eventOptionsOf, readTimerOptions, type ITimerOptions } from './options.js';

/**
 * An event that emits `undefined` once, after a delay. Each new subscriber starts a timer. When the
 * first of those timers fires, all current subscribers are called and then cancelled. You can
 * subscribe again afterwards, which starts a new timer.
 *
 * @example
 * ```ts
 * import { TimeoutEvent } from 'retained-events/ext';
 * await new TimeoutEvent(10).toPromise();
 * console.log('due'); // → due
 * ```
 */
export class TimeoutEvent extends SubEvent<void> {
  /** @param ms The delay in milliseconds, 0 by default. It may exceed the limit of `setTimeout`. */
  constructor(ms?: number, options?: ITimerOptions) {
    const delay = checkDuration('ms', ms) ?? 0;
    const onTimer = readTimerOptions(options);
    const settings = readEmitOptions(options);
    const timerStops = new Set<() => void>();

    function fire(feed: Feed): void {
      for (const stop of timerStops) stop();
      emitWith(feed, undefined, cancellingAudience(feed, settings));
    }

    function onSubscribe(feed: Feed): () => void {
      const stop = startTimer(delay, () => fire(feed), onTimer);
      timerStops.add(stop);
      return () => {
        timerStops.delete(stop);
        stop();
      };
    }

    super(new Preset(eventOptionsOf(options), { onSubscribe }));
  }
}

/**
 * Creates a {@link TimeoutEvent}, which emits once, `ms` milliseconds after its oldest subscriber
 * has come. The default delay is 0.
 *
 * @example
 * ```ts
 * import { fromTimeout } from 'retained-events/ext';
 * fromTimeout(10).subscribe(() => console.log('due')); // → due
 * ```
 */
export function fromTimeout(ms?: number, options?: ITimerOptions): TimeoutEvent {
  return new TimeoutEvent(ms, options);
}

/**
 * Returns emit settings that cancel the emit's audience after the delivery. A subscriber that joins
 * during the delivery is not cancelled, because that subscriber is waiting for a new timer.
 */
function cancellingAudience(feed: Feed, settings: EmitSettings): EmitSettings {
  return {
    ...settings,
    onDelivered(served, audience) {
      removeAll(feed, audience);
      settings.onDelivered?.(served, audience);
    },
  };
}
