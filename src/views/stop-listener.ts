import { commitEndFor } from '../core/end.js';
import { guard } from '../core/errors.js';
import type { Callback, Feed, Subscriber, Watcher } from '../core/feed.js';
import { COMPLETED, failure, type End } from '../core/outcome.js';
import { afterPass, schedule, type Dependant } from '../core/pass.js';
import type { Source, Start } from '../core/source.js';

/**
 * Ends one subscriber of `feed` when `stop` fires. A stop counts from its commit if it replays, or
 * if it is in the subscriber's own sequence. Any other counts from its delivery.
 */
export class StopListener implements Watcher, Dependant {
  readonly rank = 0;
  private end: End | undefined = undefined;
  /** Puts a value through the stop's view, and notes the end that it means. */
  private take: Callback = () => (this.end ??= COMPLETED);
  private tookAtCommit = false;
  private isInLine = false;

  constructor(
    private readonly feed: Feed,
    private readonly subscriber: Subscriber,
    private readonly stop: Source,
    /** Has the subscriber until its end is committed. */
    private readonly running: Set<Subscriber>,
    private readonly hasFiredForGood: () => boolean,
  ) {}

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

  /** In the pass, so that the subscriber's own watcher has heard of the commit before its end. */
  update(): void {
    const isForGood = !this.end!.failed && this.hasFiredForGood();
    if (this.isInSameSequence) this.commit(this.end!, 'after this commit');
    else if (isForGood) this.commit(this.end!, 'after all calls');
    // Behind `maxSubs`, no delivery may come to pass the end on.
    if (this.isInLine) afterPass(() => guard(this.stop.feed, () => this.feed.dispatcher.leave()));
  }

  onDelivery(value: unknown): void {
    if (!this.tookAtCommit) this.take(value);
    if (this.end !== undefined) this.stopNow(this.end);
  }

  stopNow(end: End): void {
    this.hasFiredForGood();
    this.commit(end, 'after all calls');
    this.feed.dispatcher.leave();
  }

  private commit(end: End, place: Parameters<typeof commitEndFor>[2]): void {
    if (this.running.delete(this.subscriber)) commitEndFor(this.subscriber, end, place);
  }
}
