import { checkDuration } from '../checks.js';
import { startTimer } from '../core/host.js';
import { cancelAll } from '../core/membership.js';
import { timelineOf } from '../core/registry.js';
import { emitWith } from '../core/sequence.js';
import { membersOf } from '../core/subscriber-list.js';
import type { Subscriber } from '../core/timeline.js';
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
    const { onFinished, ...settings } = readEmitOptions(emitOptions);
    const timeline = timelineOf(this);
    const timerStops = new Set<() => void>();

    function fire(): void {
      for (const stop of timerStops) stop();
      // Only the audience is cancelled: whoever joins during the delivery has a timer running.
      let audience: Subscriber[];
      emitWith(timeline, undefined, {
        ...settings,
        onCommit: () => void (audience = membersOf(timeline)),
        onFinished(served) {
          cancelAll(
            timeline,
            audience.filter((member) => member.timeline),
          );
          onFinished?.(served);
        },
      });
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
