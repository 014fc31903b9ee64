import { emitWith } from '../core/emit.js';
import { guard } from '../core/errors.js';
import type { Feed } from '../core/feed.js';
import { feedOf } from '../core/registry.js';
import { rejectStranger } from '../support/checks.js';
import type { IEmitOptions, IEventOptions } from './options.js';
import { checkEventOptions, Preset, readEmitOptions } from './read-options.js';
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

/**
 * An event that reports how many subscribers it has, so that work can start and stop with them.
 *
 * @example
 * ```ts
 * const position = new SubEventCount<number>();
 * position.onCount.subscribe(({ newCount }) => console.log(newCount > 0 ? 'start' : 'stop'));
 * position.subscribe(console.log); // → start
 * ```
 */
export class SubEventCount<T = unknown> extends SubEvent<T> {
  /** Takes the options of `SubEvent`, and `emitOptions`. */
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
   * Fires when the number of subscriptions changes: after a subscriber has joined and before its
   * replay, after a cancel's hooks, and once for a `cancelAll`.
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
    // Guarded, because a throw in here is not the newcomer's own (T6).
    guard(feed, () => emitWith(feedOf(onCount), change, settings));
  };
}
