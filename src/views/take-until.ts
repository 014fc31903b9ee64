// A stop is an end for one subscriber, queued at the right place in the source's sequence.
import { cancel, whenCancelled } from '../core/cancel.js';
import { queueEnd } from '../core/end.js';
import { createSubscriber, type CommitListener, type Subscriber } from '../core/feed.js';
import { join } from '../core/join.js';
import { COMPLETED, failure, type End } from '../core/outcome.js';
import type { Source } from '../core/source.js';
import { onAbort, type IAbortSignal } from '../support/abort.js';
import { DerivedView } from './base-view.js';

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

  override get knownStopped(): boolean {
    return this.signal.aborted || super.knownStopped;
  }

  override watchStops(subscriber: Subscriber): void {
    super.watchStops(subscriber);
    const { feed, signal } = this;
    const stopIfAborted = (): void => {
      if (!signal.aborted) return;
      feed.unwatch(watcher);
      queueEnd(subscriber, COMPLETED, 'after all calls');
    };
    // An earlier abort listener can emit before ours has run, so each call asks the signal.
    const watcher = { beforeCall: stopIfAborted };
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

  constructor(
    source: Source,
    private readonly stop: Source,
  ) {
    super(source);
  }

  override get stopped(): boolean {
    return super.stopped || this.hasFiredForGood();
  }

  override get knownStopped(): boolean {
    return this.firedForGood || super.knownStopped;
  }

  override watchStops(subscriber: Subscriber): void {
    super.watchStops(subscriber);
    const deliverEnd = (): void => this.feed.dispatcher.leave();
    const stopNow = (end: End): void => {
      this.hasFiredForGood();
      queueEnd(subscriber, end, 'after all calls');
      deliverEnd();
    };
    const listener = createSubscriber(this.stop.feed, () => stopNow(COMPLETED), {
      observer: { error: (reason) => stopNow(failure(reason)) },
      commits: this.stopAtCommit(subscriber),
      // A stop that was cancelled between its commit and its delivery has still fired.
      onCancel: deliverEnd,
    });
    join(this.stop, listener, undefined);
    whenCancelled(subscriber, () => cancel(listener));
  }

  /** A stop counts from its commit if it replays, or if it is in the view's own sequence. */
  private stopAtCommit(subscriber: Subscriber): CommitListener {
    const inSameSequence = (): boolean => this.stop.feed.dispatcher === this.feed.dispatcher;
    let committed: End | undefined;
    return {
      begin: () => inSameSequence() || this.stop.feed.defaultReplay > 0,
      next: () => (committed = COMPLETED),
      end: (end) => (committed = end.failed ? end : undefined),
      done: () => {
        const end = committed;
        committed = undefined;
        if (end === undefined) return;
        const forGood = !end.failed && this.hasFiredForGood();
        if (inSameSequence()) queueEnd(subscriber, end, 'after this commit');
        else if (forGood) queueEnd(subscriber, end, 'after all calls');
      },
    };
  }

  private hasFiredForGood(): boolean {
    const { feed, view } = this.stop;
    if (this.firedForGood || feed.defaultReplay === 0) return this.firedForGood;
    feed.history.refresh();
    this.firedForGood = view ? view.hasValue(feed.defaultReplay) : feed.history.size > 0;
    return this.firedForGood;
  }
}
