import { emit } from '../core/emit.js';
import { endFeed } from '../core/end.js';
import { Feed } from '../core/feed.js';
import { createHistory } from '../core/history.js';
import { COMPLETED, failure } from '../core/outcome.js';
import { sources } from '../core/registry.js';
import { createSettings } from '../core/settings.js';
import { EventConsumer, Receiver } from '../events/receiver.js';
import type { IObserver, ISubOptions, SubFunction } from '../receive/options.js';
import { readLast } from '../receive/read.js';
import type { Subscription } from '../receive/subscription.js';
import { checkCount, checkDuration, rejectStranger } from '../support/checks.js';
import { throwInTimer } from '../support/host.js';
import { orNothing } from './preset.js';
import { WindowHistory, WindowView, type Addition } from './window.js';

const feeds = new WeakMap<object, Feed>();

function feedOf(replayer: object): Feed {
  return feeds.get(replayer) ?? rejectStranger('this', 'an ObsReplayer', replayer);
}

/**
 * A subject that retains its most recent values, called the window, and delivers the whole window
 * as one array. Each subscriber receives its own copy of the window when it subscribes, and again
 * after each call of `next`. As with the other subjects, an unhandled error is rethrown from a
 * timer.
 *
 * @example
 * ```ts
 * import { ObsReplayer } from 'retained-events/subjects';
 * const recent = new ObsReplayer<number>(2);
 * for (const n of [1, 2, 3]) recent.next(n);
 * recent.subscribe(console.log); // → [ 2, 3 ]
 * ```
 */
export class ObsReplayer<T = unknown> extends Receiver<T[]> {
  /**
   * @param bufferSize How many values the window retains. Omit it, or pass `null` or 0, for no
   * limit.
   * @param expireTime The age in milliseconds at which a value leaves the window. Omit it, or pass
   * `null` or 0, for no limit.
   */
  constructor(bufferSize?: number | null, expireTime?: number | null) {
    super();
    const values = createHistory(
      checkCount('bufferSize', bufferSize) || Infinity,
      checkDuration('expireTime', expireTime) || Infinity,
    );
    const settings = createSettings({ replay: 1, onUnhandled: throwInTimer });
    const feed = new Feed(settings, new WindowHistory(values));
    feeds.set(this, feed);
    sources.set(this, { feed, view: new WindowView(feed) });
  }

  /**
   * Subscribes to the window. This method works like `SubEvent.subscribe`, except that the callback
   * is optional, as in RxJS.
   */
  override subscribe(
    cb?: SubFunction<T[]> | IObserver<T[]> | null,
    options?: ISubOptions | IObserver<T[]>['error'] | null,
    onComplete?: (() => void) | null,
  ): Subscription {
    return super.subscribe(orNothing(cb), options, onComplete);
  }

  /** Adds `value` to the window, and gives each subscriber a copy of the updated window. */
  next(value: T): void {
    const feed = feedOf(this);
    const addition: Addition = { value, isObserved: feed.count > 0 };
    emit(feed, addition);
  }

  /** Ends the subject with a failure, and passes `reason` to the subscribers' `error` callbacks. */
  error(reason: unknown): void {
    endFeed(feedOf(this), failure(reason));
  }

  /**
   * Completes the subject. A later subscriber still receives the window, and then its `complete`
   * callback runs.
   */
  complete(): void {
    endFeed(feedOf(this), COMPLETED);
  }

  /** Returns a new array of the values in the window, oldest first. */
  getValues(): T[] {
    return readLast(feedOf(this)) as T[];
  }

  /** Returns an object through which others can subscribe and read, but cannot call `next`. */
  asObservable(): EventConsumer<T[]> {
    return new EventConsumer(this);
  }

  /** Whether the subject has at least one subscriber. */
  get observed(): boolean {
    return this.count > 0;
  }

  /**
   * The name of the class. Having this tag also stops Vue from wrapping the object in a reactive
   * proxy.
   * @group Protocols
   */
  override get [Symbol.toStringTag](): string {
    return 'ObsReplayer';
  }
}
