// The work of a `switchLatest` that has subscribers. It follows one inner event at a time.
import { cancel } from '../../core/cancel.js';
import { guard } from '../../core/errors.js';
import { isLive, type Callback, type Subscriber } from '../../core/feed.js';
import { Hold } from '../../core/hold.js';
import { COMPLETED, NONE } from '../../core/outcome.js';
import type { Source } from '../../core/source.js';
import { joinInput } from '../../foreign/bridge.js';
import { readLastIfAny } from '../../receive/read.js';
import { replaceValue } from '../life-cycle/commit.js';
import { InputObserver, type Follower } from '../life-cycle/input-observer.js';
import type { Run } from '../life-cycle/run.js';

/**
 * Returns the last value of an inner event, or `NONE` if there is no inner event or no value. Reads
 * of the `switchLatest` return this value until the inner event sends a value.
 */
export function lastValueOf(picked: Source | undefined): unknown {
  return picked === undefined ? NONE : readLastIfAny(picked);
}

/**
 * What the run knows about the inner event that it follows. `picked` is `undefined` if `pick` chose
 * no event, and that case counts as an inner event that has already ended.
 */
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
  /**
   * If a component started the run, a separate hold for the current inner event. A switch releases
   * this hold, so that the component does not keep an inner event that is no longer followed.
   * Releasing the run's hold releases this hold too.
   */
  private innerHold: Hold | undefined = undefined;
  /**
   * All inner events share this follower. Sharing is safe, because the subscription to one inner
   * event is cancelled before the next inner event is subscribed to.
   */
  private readonly follower: Follower = {
    next: (value) => {
      this.inner.hasSent = true;
      this.run.emit(value);
    },
    complete: () => this.takeInnerEnd(),
    cancelled: () => {
      // If the current inner event cancels its subscription, treat that as its completion. A switch
      // also causes this call, by cancelling the old subscription, and that call must be ignored.
      const { subscriber } = this.inner;
      if (subscriber !== undefined && !isLive(subscriber)) this.takeInnerEnd();
    },
  };

  constructor(private readonly run: Run) {
    run.onStop(() => this.letGoOf(this.inner));
  }

  get picked(): Source | undefined {
    return this.inner.picked;
  }

  get hasInnerSent(): boolean {
    return this.inner.hasSent;
  }

  /**
   * Follows the first inner event. The operator's input replayed a value while the run was
   * starting, and `picked` is the event that the user's `pick` function returned for that value.
   */
  startWith(picked: Source | undefined, onReplay: Callback): void {
    if (picked === undefined) return;
    const inner = (this.inner = innerFor(picked));
    const subscriber = this.createUpstream(inner, { ...this.followerWithHold(true), onReplay });
    this.run.joinAtStart(picked, subscriber, undefined);
  }

  /**
   * Unsubscribes from the current inner event, and subscribes to `picked`. The steps are in one
   * batch, so that no subscriber of the operator runs, or throws, in the middle of the switch.
   */
  switchTo(picked: Source | undefined): void {
    if (picked === this.picked) return;
    this.run.feed.dispatcher.batch(() => {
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

  /**
   * Whether a switch to `inner` should go on. Unsubscribing from the old inner event runs that
   * event's hooks, which may end the run or cause another switch.
   */
  private isCurrent(inner: Inner): boolean {
    return inner === this.inner && this.run.isOpen;
  }

  /**
   * Returns the follower for a new inner event, with a hold of its own if the run has a hold. The
   * inner event can be an operator that has ended, and whose end is kept for a component.
   *
   * A component that makes its `switchLatest` during a render starts a new run at each render. So
   * the first inner event of a run must repeat its kept end, or each render would start it again. A
   * later switch comes from an emit, not from a render, so it starts the inner operator afresh.
   */
  private followerWithHold(isAtStart: boolean): Follower {
    const { hold } = this.run;
    if (hold === undefined || hold.isReleased) return this.follower;
    this.innerHold = new Hold(isAtStart && hold.takesKeptEnd);
    hold.held.add(this.innerHold);
    return { ...this.follower, hold: this.innerHold };
  }

  private letGoOf({ subscriber }: Inner): void {
    if (subscriber !== undefined) guard(this.run.feed, () => cancel(subscriber));
  }

  private join(source: Source, inner: Inner): void {
    try {
      joinInput(source, this.createUpstream(inner, this.followerWithHold(false)), undefined);
    } catch (error) {
      this.run.fail(error);
    }
  }

  private createUpstream(inner: Inner, follower: Follower): Subscriber {
    const { subscriber } = new InputObserver(this.run, inner.picked!.feed, follower);
    return (inner.subscriber = subscriber);
  }

  private takeInnerEnd(): void {
    this.inner.hasEnded = true;
    this.completeIfDone();
  }

  /**
   * If the new inner event has sent nothing, reads would still return a value of the previous inner
   * event. This method replaces that value, without an emit.
   */
  private dropOldValue(inner: Inner): void {
    if (inner === this.inner && !inner.hasSent)
      replaceValue(this.run.feed, lastValueOf(inner.picked));
  }

  private completeIfDone(): void {
    if (this.hasSourceEnded && this.inner.hasEnded) this.run.finish(COMPLETED);
  }
}
