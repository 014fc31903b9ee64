import { checkDuration } from '../checks.js';
import { startTimer } from '../core/host.js';
import { cancelAll } from '../core/membership.js';
import { timelineOf } from '../core/registry.js';
import { emitWith } from '../core/sequence.js';
import type { IEmitOptions } from '../options.js';
import { readEmitOptions } from '../read-options.js';
import { SubEvent } from '../sub-event.js';

/**
 * A one-shot timer. Each new subscriber starts a timer; the first timer to fire serves the current
 * subscribers once, and cancels them. The event stays usable.
 */
export class TimeoutEvent extends SubEvent<void> {
  /**
   * @param ms The delay, of any length.
   * @param emitOptions The options that it is emitted with.
   */
  constructor(ms?: number, emitOptions?: IEmitOptions) {
    super();
    const delay = checkDuration('ms', ms) ?? 0;
    const settings = readEmitOptions(emitOptions);
    const timeline = timelineOf(this);
    const timerStops = new Set<() => void>();

    // Only the audience is cancelled: whoever joined during the delivery has a timer running.
    function onFinished(served: number, audience: number): void {
      cancelAll(timeline, audience);
      settings.onFinished?.(served, audience);
    }

    function fire(): void {
      for (const stop of timerStops) stop();
      emitWith(timeline, undefined, { ...settings, onFinished });
    }

    function onSubscribe(): () => void {
      const stop = startTimer(delay, fire);
      timerStops.add(stop);
      return () => {
        timerStops.delete(stop);
        stop();
      };
    }

    timeline.settings = { ...timeline.settings, onSubscribe };
  }
}

/** A {@link TimeoutEvent} that fires `ms` milliseconds, 0 by default, after it is subscribed to. */
export function fromTimeout(ms?: number, emitOptions?: IEmitOptions): TimeoutEvent {
  return new TimeoutEvent(ms, emitOptions);
}
