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
 * Keeps a window of values, and gives each subscriber its own array of the whole window, on
 * joining and after each `next`. Errors are rethrown from a timer, as by the other subjects.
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
   * @param bufferSize How many values are kept. `null` or 0 means no limit.
   * @param expireTime A value is dropped once its age in ms reaches this. `null` or 0 means never.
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

  /** As on any event, but as in RxJS the callback may be left out. */
  override subscribe(
    cb?: SubFunction<T[]> | IObserver<T[]> | null,
    options?: ISubOptions | IObserver<T[]>['error'] | null,
    onComplete?: (() => void) | null,
  ): Subscription {
    return super.subscribe(orNothing(cb), options, onComplete);
  }

  /** Adds `value` to the window, and delivers the window as it then is. */
  next(value: T): void {
    const feed = feedOf(this);
    const addition: Addition = { value, isObserved: feed.count > 0 };
    emit(feed, addition);
  }

  /** Ends the sequence with a failure. */
  error(reason: unknown): void {
    endFeed(feedOf(this), failure(reason));
  }

  /** Ends the sequence. A late subscriber still gets the window, and then the end. */
  complete(): void {
    endFeed(feedOf(this), COMPLETED);
  }

  /** A copy of the window, oldest first. */
  getValues(): T[] {
    return readLast(feedOf(this)) as T[];
  }

  /** The receive side. */
  asObservable(): EventConsumer<T[]> {
    return new EventConsumer(this);
  }

  /** Whether there is a live subscription. */
  get observed(): boolean {
    return this.count > 0;
  }

  /**
   * Names the class, and keeps Vue from wrapping the object in a proxy.
   * @group Protocols
   */
  override get [Symbol.toStringTag](): string {
    return 'ObsReplayer';
  }
}
