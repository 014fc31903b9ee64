import { cancel, cancelAll } from '../core/cancel.js';
import { commitOnly, emit } from '../core/emit.js';
import { endSubscribers } from '../core/end.js';
import { guard } from '../core/errors.js';
import { createSubscriber, type Details, type Feed } from '../core/feed.js';
import { COMPLETED, failure, type End } from '../core/outcome.js';
import type { Source } from '../core/source.js';
import { joinInput } from '../receive/bridge.js';

/** What an operator does with one of its inputs. */
export interface Follower extends Pick<Details, 'onReplay' | 'commits'> {
  next(value: unknown): void;
  complete(): void;
  /** The default fails the run. */
  error?(reason: unknown): void;
}

/** One stretch of an operator's work: its subscriptions to the inputs, and what it sends on. */
export class Run {
  isStarting = true;
  isStopped = false;
  end: End | undefined = undefined;
  /** What it sent before its first subscriber was linked. Absent from then on. */
  private waiting: (() => void)[] | undefined = [];
  private cleanups: (() => void)[] = [];

  constructor(private readonly feed: Feed) {}

  /** Whether it can still send. */
  get isOpen(): boolean {
    return this.end === undefined && !this.isStopped;
  }

  start(subscribeToInputs: () => void): void {
    try {
      subscribeToInputs();
    } catch (error) {
      this.stop();
      throw error;
    } finally {
      this.isStarting = false;
    }
  }

  /** @param replay How many retained values to ask for. Absent, the input decides. */
  follow(input: Source, replay: number | undefined, follower: Follower): void {
    if (!this.isOpen) return;
    const { next, complete, error = (reason) => this.finish(failure(reason)) } = follower;
    let hasEnded = false;
    const subscriber = createSubscriber(input.feed, next, {
      name: this.feed.name,
      onReplay: follower.onReplay,
      commits: follower.commits,
      observer: {
        complete() {
          hasEnded = true;
          complete();
        },
        error(reason) {
          hasEnded = true;
          error(reason);
        },
      },
      onCancel: () => {
        if (!hasEnded && !this.isStopped) this.cancelSubscribers();
      },
    });
    this.onStop(() => cancel(subscriber));
    joinInput(input, subscriber, replay);
  }

  onStop(cleanup: () => void): void {
    if (this.isStopped) cleanup();
    else this.cleanups.push(cleanup);
  }

  /** Sets the value that the first subscriber finds retained. */
  startFrom(value: unknown): void {
    emit(this.feed, value);
  }

  /** Throws what the operator's subscribers leave unhandled. So do the `finish` methods. */
  emit(value: unknown): void {
    if (!this.isOpen) return;
    if (this.waiting === undefined) emit(this.feed, value);
    else this.waiting.push(() => emit(this.feed, value));
  }

  /** As `emit`, but it leaves the delivery to the caller. */
  commit(value: unknown): void {
    if (this.waiting === undefined) commitOnly(this.feed, value);
    else this.emit(value);
  }

  /** Lets go of the inputs, and then ends the current subscribers. */
  finish(end: End): void {
    if (!this.isOpen) return;
    this.feed.dispatcher.batch(() => {
      this.commitEnd(end);
      this.stop();
    });
  }

  /** Sends a last value, and completes whatever a subscriber throws at it. */
  finishWith(value: unknown): void {
    this.feed.dispatcher.batch(() => {
      this.emit(value);
      this.finish(COMPLETED);
    });
  }

  /** Ends the current subscribers, but keeps the inputs until `stop`. */
  commitEnd(end: End): void {
    this.end = end;
    this.whenLinked(() => endSubscribers(this.feed, end));
  }

  /** An input that sends as it is subscribed to must reach the subscriber that caused that. */
  sendWhatWaited(): void {
    const { waiting } = this;
    if (waiting === undefined || this.isStarting) return;
    this.waiting = undefined;
    for (const send of waiting) send();
  }

  stop(): void {
    this.isStopped = true;
    for (const cleanup of this.cleanups.splice(0)) guard(this.feed, cleanup);
  }

  private cancelSubscribers(): void {
    this.isStopped = true;
    this.feed.dispatcher.batch(() => {
      this.whenLinked(() => cancelAll([this.feed]));
      this.stop();
    });
  }

  private whenLinked(send: () => void): void {
    if (this.waiting === undefined) send();
    else this.waiting.push(send);
  }
}
