// The views that `takeUntil` returns. To stop a subscriber, a view queues an end for that
// subscriber alone among the source's emits. Values that were emitted before the stop therefore
// still arrive, and later values do not.
import { cancel, whenCancelled } from '../core/cancel.js';
import { commitEndFor } from '../core/end.js';
import { createSubscriber, type Subscriber } from '../core/feed.js';
import { join } from '../core/join.js';
import { COMPLETED, failure } from '../core/outcome.js';
import type { Source } from '../core/source.js';
import { onAbort, type IAbortSignal } from '../support/abort.js';
import { DerivedView } from './base-view.js';
import { StopListener } from './stop-listener.js';

/** The view for `takeUntil(signal)`. It stops permanently when the signal is aborted. */
export class UntilAbortView extends DerivedView {
  constructor(
    source: Source,
    private readonly signal: IAbortSignal,
  ) {
    super(source);
  }

  override get stopped(): boolean {
    // `super.stopped` asks the view that this view was made from, and must come first. In
    // `event.takeUntil(stop).takeUntil(signal)`, that question makes the inner view remember that
    // `stop` has a value, which it would not see after `stop.clearHistory()`.
    return super.stopped || this.signal.aborted;
  }

  override hasEnded(mayRunUserCode: boolean): boolean {
    return super.hasEnded(mayRunUserCode) || this.signal.aborted;
  }

  override watchStops(subscriber: Subscriber): void {
    super.watchStops(subscriber);
    const { feed, signal } = this;
    const stopIfAborted = (): void => {
      if (!signal.aborted) return;
      feed.unwatch(watcher);
      commitEndFor(subscriber, COMPLETED, 'after all calls');
    };
    // Another abort listener may run before ours and emit on the source. That value must not reach
    // the subscriber, so this watcher checks the signal at the start of every emit and end.
    const watcher = { onCall: stopIfAborted };
    feed.watch(watcher);
    const forgetSignal = onAbort(signal, () => {
      stopIfAborted();
      feed.dispatcher.leave();
    });
    whenCancelled(subscriber, () => {
      feed.unwatch(watcher);
      forgetSignal();
    });
    // User code has run since the join checked the signal. For example, a `map` earlier in the
    // chain has been applied to the replay, or an earlier `takeUntil` has run the `onSubscribe`
    // hook of its stop event. If that code aborted the signal, our abort listener was added too
    // late to be called.
    stopIfAborted();
  }
}

/**
 * The view for `takeUntil(event)`. Each subscriber of the view has its own subscription to `stop`.
 */
export class UntilEventView extends DerivedView {
  /**
   * Whether the view has stopped permanently, because `stop` replays by default and was seen to
   * have a value. The flag keeps the view stopped even if `stop` later drops that value.
   */
  private firedForGood = false;
  /**
   * The subscribers that have not been stopped. The view does not count as ended while there are
   * any. They can go on after the view has stopped for new subscribers, in two cases:
   *
   * - `stop.cancelAll()` has cancelled the subscriptions to `stop` that would have ended them.
   * - `stop` is a `switchLatest` that has since switched to an inner event that replays.
   */
  private readonly running = new Set<Subscriber>();

  constructor(
    source: Source,
    private readonly stop: Source,
  ) {
    super(source);
  }

  override get stopped(): boolean {
    return super.stopped || this.hasFiredForGood();
  }

  override hasEnded(mayRunUserCode: boolean): boolean {
    if (super.hasEnded(mayRunUserCode)) return true;
    return (mayRunUserCode ? this.hasFiredForGood() : this.firedForGood) && this.running.size === 0;
  }

  override watchStops(subscriber: Subscriber): void {
    super.watchStops(subscriber);
    const { feed, stop, running } = this;
    running.add(subscriber);
    whenCancelled(subscriber, () => running.delete(subscriber));
    const stopper = new StopListener(feed, subscriber, stop, running, () => this.hasFiredForGood());
    const listener = createSubscriber(stop.feed, (value) => stopper.onDelivery(value), {
      watcher: stopper,
      onReplay: () => stopper.stopNow(COMPLETED),
      observer: { error: (reason) => stopper.stopNow(failure(reason)) },
      // An emit on `stop` can queue the subscriber's end at its commit. If `stop.cancelAll()` comes
      // before the delivery of that emit, `onDelivery` never runs. The end still counts, so call
      // `leave`, which delivers the jobs that are queued.
      onCancel: () => feed.dispatcher.leave(),
    });
    join(stop, listener, undefined);
    whenCancelled(subscriber, () => cancel(listener));
  }

  private hasFiredForGood(): boolean {
    const { feed, view } = this.stop;
    if (this.firedForGood || feed.defaultReplay === 0) return this.firedForGood;
    feed.history.refresh();
    this.firedForGood = view ? view.hasValue(feed.defaultReplay) : feed.history.size > 0;
    return this.firedForGood;
  }
}
