import { emitWith } from '../core/emit.js';
import { guard } from '../core/errors.js';
import type { Feed } from '../core/feed.js';
import { feedOf } from '../core/registry.js';
import { rejectStranger } from '../support/checks.js';
import type { IEmitOptions, IEventOptions } from './options.js';
import { checkEventOptions, Preset, readEmitOptions } from './read-options.js';
import { SubEvent } from './sub-event.js';

/** A change in the number of an event's active subscriptions. */
export interface ISubCountChange {
  /** The number of subscriptions after the change. */
  newCount: number;
  /** The number of subscriptions before the change. */
  prevCount: number;
}

/** Options of the `SubEventCount` constructor. */
export interface ICountOptions<T = unknown> extends IEventOptions<T> {
  /** The emit options that are used each time `onCount` reports a change. */
  emitOptions?: IEmitOptions;
}

const countEvents = new WeakMap<object, SubEvent<ISubCountChange>>();

/**
 * An event that reports changes in its number of subscribers. Use it to start work when the first
 * subscriber arrives, and to stop the work when the last subscriber leaves.
 *
 * @example
 * ```ts
 * const position = new SubEventCount<number>();
 * position.onCount.subscribe(({ newCount }) => console.log(newCount > 0 ? 'start' : 'stop'));
 * position.subscribe(console.log); // → start
 * ```
 */
export class SubEventCount<T = unknown> extends SubEvent<T> {
  /** Takes the same options as `SubEvent`, plus `emitOptions`. */
  constructor(options?: ICountOptions<T>);
  /** @internal */
  constructor(options?: ICountOptions<T> | Preset);
  constructor(options?: ICountOptions<T> | Preset) {
    const preset = options instanceof Preset ? options : new Preset(options, {});
    const counts = new SubEvent<ISubCountChange>();
    const report = reporterTo(counts, checkEventOptions<ICountOptions>(preset.options).emitOptions);
    const onCount = (feed: Feed): void => {
      preset.settings.onCount?.(feed);
      report(feed);
    };
    super(new Preset(preset.options, { onCount }));
    countEvents.set(this, counts);
  }

  /**
   * An event that emits whenever the number of subscriptions changes. For a new subscriber, it
   * emits after the subscriber is added and before any retained values are replayed. For a
   * cancelled subscriber, it emits after the `onCancel` callbacks. A call of `cancelAll` is
   * reported as a single change.
   */
  get onCount(): SubEvent<ISubCountChange> {
    return countEvents.get(this) ?? rejectStranger('this', 'a SubEventCount', this);
  }
}

function reporterTo(
  onCount: SubEvent<ISubCountChange>,
  emitOptions: IEmitOptions | undefined,
): (feed: Feed) => void {
  const settings = readEmitOptions(emitOptions);
  let reported = 0;
  return (feed) => {
    const change = { newCount: feed.count, prevCount: reported };
    if (change.newCount === reported) return;
    reported = change.newCount;
    // A subscriber of `onCount` can throw while a newcomer is joining `feed`. `guard` postpones
    // that error. Otherwise the newcomer would be cancelled and its `subscribe` call would throw,
    // although `subscribe` is allowed to throw only the newcomer's own errors (T6).
    guard(feed, () => emitWith(feedOf(onCount), change, settings));
  };
}
