// A `switchLatest` with subscribers: it follows one inner event at a time.
import { cancel } from '../core/cancel.js';
import { guard } from '../core/errors.js';
import type { Callback, Feed, Subscriber } from '../core/feed.js';
import { COMPLETED, failure, NONE } from '../core/outcome.js';
import type { Source } from '../core/source.js';
import { joinInput } from '../receive/bridge.js';
import { readLastIfAny } from '../receive/read.js';
import { replaceValue } from './commit.js';
import type { Run } from './run.js';

/** What `pick` has returned, if that was not "none". */
export interface Picked {
  readonly readable: object;
  readonly source: Source;
}

/** What an inner event shows if it has sent nothing, or `NONE`. */
export function lastValueOf(picked: Picked | undefined): unknown {
  return picked === undefined ? NONE : readLastIfAny(picked.source);
}

/** One value's choice, until the next that differs. */
interface Inner {
  readonly picked: Picked | undefined;
  subscriber: Subscriber | undefined;
  hasSent: boolean;
  hasEnded: boolean;
}

function innerFor(picked: Picked | undefined): Inner {
  return { picked, subscriber: undefined, hasSent: false, hasEnded: picked === undefined };
}

export class SwitchRun {
  private inner = innerFor(undefined);
  private hasSourceEnded = false;

  constructor(
    private readonly feed: Feed,
    private readonly run: Run,
  ) {
    run.onStop(() => this.letGoOf(this.inner));
  }

  get picked(): Picked | undefined {
    return this.inner.picked;
  }

  /** Follows the choice of the source's retained value, as a part of the run's start. */
  startWith(picked: Picked | undefined, onReplay: Callback): void {
    if (picked === undefined) return;
    const inner = (this.inner = innerFor(picked));
    this.run.joinAtStart(picked.source, this.createUpstream(inner, onReplay), undefined);
  }

  /** In one call, so that no subscriber runs, or throws, in the middle of a switch. */
  switchTo(picked: Picked | undefined): void {
    if (picked?.readable === this.picked?.readable) return;
    this.feed.dispatcher.batch(() => {
      const old = this.inner;
      const inner = (this.inner = innerFor(picked));
      this.letGoOf(old);
      if (picked !== undefined && this.isCurrent(inner)) this.join(picked.source, inner);
      if (!inner.hasSent) this.run.send(() => this.dropOldValue(inner));
    });
  }

  takeSourceEnd(): void {
    this.hasSourceEnded = true;
    this.completeIfDone();
  }

  /** Hooks run at each step of a switch, and may end the run or switch again. */
  private isCurrent(inner: Inner): boolean {
    return inner === this.inner && this.run.isOpen;
  }

  private letGoOf({ subscriber }: Inner): void {
    if (subscriber !== undefined) guard(this.feed, () => cancel(subscriber));
  }

  private join(source: Source, inner: Inner): void {
    try {
      joinInput(source, this.createUpstream(inner, undefined), undefined);
    } catch (error) {
      this.run.finish(failure(error));
    }
  }

  private createUpstream(inner: Inner, onReplay: Callback | undefined): Subscriber {
    const complete = (): void => {
      inner.hasEnded = true;
      this.completeIfDone();
    };
    const next = (value: unknown): void => {
      inner.hasSent = true;
      this.run.emit(value);
    };
    const follower = { onReplay, next, complete, cancelled: complete };
    return (inner.subscriber = this.run.createUpstream(inner.picked!.source, follower));
  }

  private dropOldValue(inner: Inner): void {
    if (inner === this.inner && !inner.hasSent) replaceValue(this.feed, lastValueOf(inner.picked));
  }

  private completeIfDone(): void {
    if (this.hasSourceEnded && this.inner.hasEnded) this.run.finish(COMPLETED);
  }
}
