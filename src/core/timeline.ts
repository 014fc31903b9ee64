import { onAbort } from './abort.js';
import type { End } from './end.js';
import type { Lens } from './lens.js';
import { Phase, Sequence } from './sequence.js';
import { PLAIN_EMIT } from './settings.js';
import { Details, type Subscriber } from './subscriber.js';

/**
 * The state of one event object: its sequence, and how subscribers join it (T4 of docs/ordering.md)
 * and leave it (T5).
 */
export class Timeline extends Sequence {
  /** With `lens`, makes a timeline its own `Source`, so that an event needs no second object. */
  get timeline(): this {
    return this;
  }

  get lens(): undefined {
    return undefined;
  }

  /** Adds a count watcher, to run before the present ones. */
  watchCount(watcher: () => void): void {
    const countWatchers = [watcher, ...(this.settings.countWatchers ?? [])];
    this.settings = { ...this.settings, countWatchers };
  }

  /** T6: throws only the newcomer's own unhandled error, and then leaves no subscription. */
  subscribe(newcomer: Subscriber, replay: number | undefined, lens: Lens | undefined): void {
    const outer = this.phase;
    try {
      this.announce(newcomer, lens);
      this.phase = Phase.Delivering;
      if (newcomer.isListening()) this.welcome(newcomer, replay, lens);
    } catch (ownError) {
      newcomer.cancel();
      throw ownError;
    } finally {
      this.phase = outer;
      this.settle(newcomer);
    }
  }

  /** T5: unlinked, it is out of every audience, those of queued emits included. */
  cancel(subscriber: Subscriber): void {
    const { details } = subscriber;
    this.unlink(subscriber);
    subscriber.close();
    if (details !== undefined) this.runCancelHooks([details]);
  }

  /** Cancels everyone, or the members of one `audience`, before it runs the first hook. */
  cancelAll(audience?: number): number {
    const members = this.members(audience);
    const details = members.flatMap((member) => member.details ?? []);
    for (const member of members) {
      this.unlink(member);
      member.close();
    }
    this.runCancelHooks(details);
    return members.length;
  }

  private enterHook(): void {
    if (this.phase === Phase.Idle) this.phase = Phase.InHook;
  }

  /** Runs `onSubscribe` for a newcomer that is going to join. */
  private announce(newcomer: Subscriber, lens: Lens | undefined): void {
    const { onSubscribe } = this.settings;
    if (!onSubscribe || newcomer.details?.signal?.aborted || lens?.end || this.end) return;
    this.enterHook();
    (newcomer.details ??= new Details()).pairedHook = onSubscribe(newcomer.name);
  }

  /** T4: fixes the replay and joins in one step, so each event is in the replay or live, not both. */
  private welcome(newcomer: Subscriber, replay: number | undefined, lens: Lens | undefined): void {
    const { settings } = this;
    const end = lens?.end ?? this.end;
    const waits = end === undefined && settings.maxSubs !== 0 && this.count >= settings.maxSubs;
    const count = waits ? 0 : (replay ?? (end ? settings.lateReplay : settings.replay));
    let past: unknown[];
    if (lens === undefined) {
      past = this.history.newest(count);
    } else {
      const step = ((newcomer.details ??= new Details()).step = lens.createStep());
      // What is retained now says nothing about the event before a waiting subscriber's first.
      past = waits ? [] : lens.catchUp(step, count);
    }
    if (end === undefined) this.join(newcomer, lens);
    for (let i = 0; i < past.length && newcomer.isListening(); i++) {
      try {
        const result = lens ? newcomer.accept(past[i]) : newcomer.receive(past[i]);
        this.follow(result, newcomer, PLAIN_EMIT);
      } catch (error) {
        this.handle(error, newcomer, PLAIN_EMIT);
      }
    }
    if (end !== undefined) this.serveEnd(newcomer, end);
  }

  private join(newcomer: Subscriber, lens: Lens | undefined): void {
    const { countWatchers } = this.settings;
    this.link(newcomer);
    if (countWatchers) newcomer.details ??= new Details();
    if (newcomer.details === undefined) return;
    const { signal, releases } = newcomer.details;
    if (signal) releases.push(onAbort(signal, () => newcomer.cancel()));
    lens?.watch((end: End) => this.finish(end, newcomer), releases);
    countWatchers?.forEach((watcher) => watcher());
  }

  private runCancelHooks(cancelled: Details[]): void {
    const outer = this.phase;
    this.enterHook();
    try {
      for (const { releases } of cancelled) for (const release of releases) this.guard(release);
      for (const { onCancel } of cancelled) this.guard(onCancel);
      for (const { pairedHook } of cancelled) this.guard(pairedHook);
      for (const watcher of this.settings.countWatchers ?? []) this.guard(watcher);
    } finally {
      this.phase = outer;
    }
    this.settle();
  }
}
