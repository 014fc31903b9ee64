import { commitEndFor } from '../core/end.js';
import { guard } from '../core/errors.js';
import type { Callback, Feed, Subscriber, Watcher } from '../core/feed.js';
import { COMPLETED, failure, type End } from '../core/outcome.js';
import { afterPass, schedule, type Dependant } from '../core/pass.js';
import type { Source, Start } from '../core/source.js';

/**
 * Ends one subscriber of a `takeUntil` view when the `stop` event emits or fails. `feed` belongs to
 * the event that `takeUntil` was called on.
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
     * The view's set of subscribers that have not been stopped. The subscriber is removed when its
     * end is queued, which ensures that it gets only one end from this listener.
     */
    private readonly running: Set<Subscriber>,
    /**
     * Returns whether the view has stopped for later subscribers too. That is so once `stop` has
     * had a retained value that it replays by default. The view remembers an answer of `true`.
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
   * Runs in the pass that follows a commit of `stop`. It queues the subscriber's end if this is one
   * of the cases that count at the commit, and otherwise leaves that to `onDelivery`.
   *
   * `onCommit` would be too early. In `combine([event.takeUntil(event)])`, the combine watches the
   * same commit as this listener, and must be told of that commit before it is told of its end.
   */
  update(): void {
    const isForGood = !this.end!.failed && this.hasFiredForGood();
    if (this.isInSameSequence) this.commit(this.end!, 'after this commit');
    else if (isForGood) this.commit(this.end!, 'after all calls');
    // The queued end is delivered by the next `leave` on the dispatcher of `feed`, which
    // `onDelivery` normally calls. A listener that waits in line on `stop` is told of commits, but
    // gets no deliveries. For such a listener, call `leave` after the pass.
    if (this.isInLine) afterPass(() => guard(this.stop.feed, () => this.feed.dispatcher.leave()));
  }

  onDelivery(value: unknown): void {
    if (!this.tookAtCommit) this.take(value);
    if (this.end !== undefined) this.stopNow(this.end);
  }

  /** Queues the end behind all earlier emits on `feed`, and delivers whatever is due. */
  stopNow(end: End): void {
    // This call is made for its side effect. The view notes now whether it has stopped for all
    // later subscribers, because the history of `stop` may be cleared before the view is next
    // asked.
    this.hasFiredForGood();
    this.commit(end, 'after all calls');
    this.feed.dispatcher.leave();
  }

  private commit(end: End, place: Parameters<typeof commitEndFor>[2]): void {
    if (this.running.delete(this.subscriber)) commitEndFor(this.subscriber, end, place);
  }
}
