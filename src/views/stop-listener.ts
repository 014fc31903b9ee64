import { commitEndFor } from '../core/end.js';
import { guard } from '../core/errors.js';
import type { Callback, Feed, Subscriber, Watcher } from '../core/feed.js';
import { COMPLETED, failure, type End } from '../core/outcome.js';
import { afterPass, schedule, type Dependant } from '../core/pass.js';
import type { Source, Start } from '../core/source.js';

/**
 * Ends one subscriber of `event.takeUntil(stop)` when `stop` emits or fails. `feed` is the feed of
 * `event`, and `subscriber` is the subscriber to end. This object, called the listener below, has
 * its own subscription to `stop`, and is also the watcher of that subscription.
 *
 * The listener can react to a value of `stop` at two moments:
 *
 * - At the value's commit, if `stop` shares a dispatcher with `feed`, or if `stop` replays by
 *   default and retains the value. A value that is emitted on `feed` afterwards never reaches the
 *   subscriber, even if an earlier subscriber of `stop` emits it.
 * - At the value's delivery, in all other cases, like an ordinary subscriber of `stop`.
 */
export class StopListener implements Watcher, Dependant {
  /** A pass updates rank 0 first, so the end is queued before any `combine` commits a result. */
  readonly rank = 0;
  /** The end that the subscriber must receive. It is unset until `stop` has emitted or failed. */
  private end: End | undefined = undefined;
  /**
   * Handles one value of the feed of `stop`, by setting `end` to a completion. If `stop` is a view,
   * `onJoin` wraps this callback in that view. A value that the view filters out then leaves `end`
   * unset, and a throw from the view's function sets `end` to a failure.
   */
  private take: Callback = () => (this.end ??= COMPLETED);
  /** Whether `onCommit` handles the values of `stop`, so that `onDelivery` must not do so again. */
  private tookAtCommit = false;
  /** Whether this listener had to wait for a place when it joined, because `stop` has `maxSubs`. */
  private isInLine = false;

  constructor(
    private readonly feed: Feed,
    private readonly subscriber: Subscriber,
    private readonly stop: Source,
    /**
     * The subscribers of the `takeUntil` view for which no end has been queued yet. `subscriber` is
     * removed from this set when its end is queued, which ensures that it gets only one end from
     * this listener.
     */
    private readonly running: Set<Subscriber>,
    /**
     * Returns whether the `takeUntil` view completes all future subscribers at once. The answer is
     * true if `stop` retains a value that it replays by default, as a `StateEvent` does. After one
     * answer of `true`, the answer stays true, even if `stop` drops that value.
     */
    private readonly hasFiredForGood: () => boolean,
  ) {}

  /** Whether `stop` and `feed` are the same event, or belong to the same group. */
  private get isInSameSequence(): boolean {
    return this.stop.feed.dispatcher === this.feed.dispatcher;
  }

  onJoin(start: Start): void {
    const fail = (reason: unknown): End => (this.end ??= failure(reason));
    this.take = this.stop.view?.pipe({ next: this.take, fail }, start) ?? this.take;
    this.isInLine = start === 'in line';
  }

  onCommit(value: unknown): void {
    this.tookAtCommit = this.isInSameSequence || this.stop.feed.defaultReplay > 0;
    if (!this.tookAtCommit || this.end !== undefined) return;
    this.take(value);
    if (this.end !== undefined) schedule(this);
  }

  onEnd(end: End): void {
    if (!end.failed || !this.isInSameSequence) return;
    this.end ??= end;
    schedule(this);
  }

  /**
   * Runs in the pass that follows a commit of `stop`. Queues the subscriber's end if `stop` shares
   * a dispatcher with `feed`, or if the end is a completion and `hasFiredForGood` returns true.
   * Otherwise `onDelivery` queues the end later.
   *
   * Queuing the end in `onCommit` would be too early. In `combine([event.takeUntil(event)])`, the
   * combine watches the same commit as this listener, and must be told of that commit before it is
   * told of its end.
   */
  update(): void {
    const isForGood = !this.end!.failed && this.hasFiredForGood();
    if (this.isInSameSequence) this.commit(this.end!, 'after this commit');
    else if (isForGood) this.commit(this.end!, 'after all calls');
    // A queued end is delivered only when `feed.dispatcher.leave()` is called, which normally
    // happens through `onDelivery`. If this listener waits in line because `stop` has `maxSubs`, it
    // is told of commits, but `onDelivery` never runs. In that case, make the call after the pass.
    if (this.isInLine) afterPass(() => guard(this.stop.feed, () => this.feed.dispatcher.leave()));
  }

  onDelivery(value: unknown): void {
    if (!this.tookAtCommit) this.take(value);
    if (this.end !== undefined) this.stopNow(this.end);
  }

  /**
   * Queues the subscriber's end behind all earlier emits on `feed`. The end is delivered now,
   * unless a delivery is in progress or an earlier job still has to wait.
   */
  stopNow(end: End): void {
    // This call is made for its side effect: the view remembers an answer of `true`. Without the
    // call, `stop.clearHistory()` could drop the value before the view has seen it, and future
    // subscribers would not be completed at once.
    this.hasFiredForGood();
    this.commit(end, 'after all calls');
    this.feed.dispatcher.leave();
  }

  private commit(end: End, place: Parameters<typeof commitEndFor>[2]): void {
    if (this.running.delete(this.subscriber)) commitEndFor(this.subscriber, end, place);
  }
}
