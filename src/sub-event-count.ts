import { checkOptions, reject } from './checks.js';
import { timelineOf } from './core/registry.js';
import { guard } from './core/unhandled.js';
import type { IEmitOptions, IEventOptions } from './options.js';
import { readEmitOptions } from './read-options.js';
import { SubEvent } from './sub-event.js';

/** A change in the number of live subscriptions. */
export interface ISubCountChange {
  /** The number now. */
  newCount: number;
  /** The number before: the `newCount` of the previous change. */
  prevCount: number;
}

/** Options of the `SubEventCount` constructor. */
export interface ICountOptions<T = unknown> extends IEventOptions<T> {
  /** The options that `onCount` is emitted with. */
  emitOptions?: IEmitOptions;
}

const countEvents = new WeakMap<object, SubEvent<ISubCountChange>>();

/** An event that reports how many subscribers it has, so that work can start and stop with them. */
export class SubEventCount<T = unknown> extends SubEvent<T> {
  /** Takes the options of `SubEvent`, and `emitOptions`. */
  constructor(options?: ICountOptions<T>) {
    super(options);
    const emitOptions = readEmitOptions(checkOptions(options).emitOptions);
    const onCount = new SubEvent<ISubCountChange>();
    const timeline = timelineOf(this);
    countEvents.set(this, onCount);
    let reported = 0;
    const report = (): void => {
      const change = { newCount: timeline.count, prevCount: reported };
      if (change.newCount === reported) return;
      reported = change.newCount;
      // Guarded, because a throw in here is not the newcomer's own (T6).
      guard(timeline, () => onCount.emit(change, emitOptions));
    };
    timeline.settings = { ...timeline.settings, onCount: report };
  }

  /**
   * Fires when the number of subscriptions changes: after a subscriber has joined and before its
   * replay, after a cancel's hooks, and once for a `cancelAll`.
   */
  get onCount(): SubEvent<ISubCountChange> {
    return countEvents.get(this) ?? reject('this', 'a SubEventCount', this);
  }
}
