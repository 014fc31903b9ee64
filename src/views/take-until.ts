// A stop is an end for one subscriber, queued at the right place in the source's sequence.
import { cancel, whenCancelled } from '../core/cancel.js';
import { commitEndFor } from '../core/end.js';
import { createSubscriber, type Subscriber } from '../core/feed.js';
import { join } from '../core/join.js';
import { COMPLETED, failure } from '../core/outcome.js';
import type { Source } from '../core/source.js';
import { onAbort, type IAbortSignal } from '../support/abort.js';
import { DerivedView } from './base-view.js';
import { StopListener } from './stop-listener.js';

export class UntilAbortView extends DerivedView {
  constructor(
    source: Source,
    private readonly signal: IAbortSignal,
  ) {
    super(source);
  }

  override get stopped(): boolean {
    // The parent first, so that it too learns of a stop from this read.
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
    // An earlier abort listener can emit before ours has run, so each call asks the signal.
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
    // The replay's view functions, or the hooks of another stop, may have aborted it just now.
    stopIfAborted();
  }
}

export class UntilEventView extends DerivedView {
  /** Remembered, so that the view stays ended when `stop` forgets its value. */
  private firedForGood = false;
  /** Those who have not been stopped. `stop` may have cancelled them, or only just begun to replay. */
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
      // A stop that was cancelled between its commit and its delivery has still fired.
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
