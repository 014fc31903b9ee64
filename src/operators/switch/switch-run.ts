// A `switchLatest` with subscribers: it follows one inner event at a time.
import { cancel } from '../../core/cancel.js';
import { guard } from '../../core/errors.js';
import { isLive, type Callback, type Feed, type Subscriber } from '../../core/feed.js';
import { Hold } from '../../core/hold.js';
import { COMPLETED, NONE } from '../../core/outcome.js';
import type { Source } from '../../core/source.js';
import { joinInput, learnDefaultReplay } from '../../foreign/bridge.js';
import { readLastIfAny } from '../../receive/read.js';
import { replaceValue } from '../life-cycle/commit.js';
import { InputObserver, type Follower } from '../life-cycle/input-observer.js';
import type { Run } from '../life-cycle/run.js';

/** What an inner event shows if it has sent nothing, or `NONE`. */
export function lastValueOf(picked: Source | undefined): unknown {
  return picked === undefined ? NONE : readLastIfAny(picked);
}

/** One value's choice, until the next that differs. */
interface Inner {
  readonly picked: Source | undefined;
  subscriber: Subscriber | undefined;
  hasSent: boolean;
  hasEnded: boolean;
}

function innerFor(picked: Source | undefined): Inner {
  return { picked, subscriber: undefined, hasSent: false, hasEnded: picked === undefined };
}

export class SwitchRun {
  private inner = innerFor(undefined);
  private hasSourceEnded = false;
  /** A branch of the run's hold. It covers the current inner event alone, so a switch can release it. */
  private innerHold: Hold | undefined = undefined;
  /** One for all inner events, since each is cancelled before the next is joined. */
  private readonly follower: Follower = {
    next: (value) => {
      learnDefaultReplay(this.inner.picked!);
      this.inner.hasSent = true;
      this.run.emit(value);
    },
    complete: () => this.takeInnerEnd(),
    cancelled: () => {
      // Not for the one that a switch has let go of.
      const { subscriber } = this.inner;
      if (subscriber !== undefined && !isLive(subscriber)) this.takeInnerEnd();
    },
  };

  constructor(
    private readonly feed: Feed,
    private readonly run: Run,
  ) {
    run.onStop(() => this.letGoOf(this.inner));
  }

  get picked(): Source | undefined {
    return this.inner.picked;
  }

  /** Follows the choice of the source's retained value, as a part of the run's start. */
  startWith(picked: Source | undefined, onReplay: Callback): void {
    if (picked === undefined) return;
    const inner = (this.inner = innerFor(picked));
    this.branchHold(true);
    const subscriber = this.createUpstream(inner, { ...this.follower, onReplay });
    this.run.joinAtStart(picked, subscriber, undefined);
  }

  /** In one call, so that no subscriber runs, or throws, in the middle of a switch. */
  switchTo(picked: Source | undefined): void {
    if (picked === this.picked) return;
    this.feed.dispatcher.batch(() => {
      const old = this.inner;
      const inner = (this.inner = innerFor(picked));
      this.releaseInnerHold();
      this.letGoOf(old);
      if (picked !== undefined && this.isCurrent(inner)) this.join(picked, inner);
      if (!inner.hasSent) this.run.send(() => this.dropOldValue(inner));
    });
  }

  releaseInnerHold(): void {
    const { innerHold } = this;
    if (innerHold === undefined) return;
    this.innerHold = undefined;
    this.run.hold!.held.delete(innerHold);
    innerHold.release();
  }

  takeSourceEnd(): void {
    this.hasSourceEnded = true;
    this.completeIfDone();
  }

  /** Hooks run at each step of a switch, and may end the run or switch again. */
  private isCurrent(inner: Inner): boolean {
    return inner === this.inner && this.run.isOpen;
  }

  /** A switch is no render, so the inner event that it picks starts afresh, even if its end is kept. */
  private branchHold(isAtStart: boolean): void {
    const { hold } = this.run;
    if (hold === undefined || hold.isReleased) return;
    this.innerHold = new Hold(isAtStart && hold.takesKeptEnd);
    hold.held.add(this.innerHold);
  }

  private letGoOf({ subscriber }: Inner): void {
    if (subscriber !== undefined) guard(this.feed, () => cancel(subscriber));
  }

  private join(source: Source, inner: Inner): void {
    this.branchHold(false);
    try {
      joinInput(source, this.createUpstream(inner, this.follower), undefined);
    } catch (error) {
      this.run.fail(error);
    }
  }

  private createUpstream(inner: Inner, follower: Follower): Subscriber {
    const { subscriber } = new InputObserver(
      this.run,
      inner.picked!.feed,
      follower,
      this.innerHold,
    );
    return (inner.subscriber = subscriber);
  }

  private takeInnerEnd(): void {
    this.inner.hasEnded = true;
    this.completeIfDone();
  }

  private dropOldValue(inner: Inner): void {
    if (inner === this.inner && !inner.hasSent) replaceValue(this.feed, lastValueOf(inner.picked));
  }

  private completeIfDone(): void {
    if (this.hasSourceEnded && this.inner.hasEnded) this.run.finish(COMPLETED);
  }
}
