import type { Gate } from '../../core/backlog.js';
import { cancel, cancelAll } from '../../core/cancel.js';
import { emit } from '../../core/emit.js';
import { guard } from '../../core/errors.js';
import { isLive, type Feed } from '../../core/feed.js';
import type { Hold } from '../../core/hold.js';
import { joinFromHook } from '../../core/join.js';
import { COMPLETED, failure, type End } from '../../core/outcome.js';
import type { Source } from '../../core/source.js';
import { Bridge, joinInput } from '../../foreign/bridge.js';
import type { PromiseRoute } from '../../receive/promise-route.js';
import { Queue } from '../../support/queue.js';
import { commitEnd, commitValue } from './commit.js';
import { InputObserver, type Follower } from './input-observer.js';

/**
 * A run goes through these in order. One who subscribes in the first three shares the run, also
 * from a hook that its start has set off. One who comes later starts another.
 *
 * - `starting`: it subscribes to its inputs. What it sends has to wait.
 * - `started`: that waits on, until the subscriber that started it is linked or gone.
 * - `running`
 * - `ending`: its end is committed, behind a gate that an input's delivery will open.
 * - `stopped`: it has let go of everything.
 */
type State = 'starting' | 'started' | 'running' | 'ending' | 'stopped';

type Join = Parameters<typeof joinInput>;

/** One stretch of an operator's work: its subscriptions to the inputs, and what it sends on. */
export class Run {
  private state: State = 'starting';
  end: End | undefined = undefined;
  private readonly unjoined = new Queue<Join>();
  private joining: Join | undefined = undefined;
  private readonly unsent: (() => void)[] = [];
  private readonly cleanups: (() => void)[] = [];

  constructor(
    private readonly feed: Feed,
    readonly route: PromiseRoute,
    /** The hold of the component that has started this run, if a component has. */
    readonly hold: Hold | undefined,
  ) {}

  get name(): string | undefined {
    return this.feed.name;
  }

  get isStarting(): boolean {
    return this.state === 'starting';
  }

  /** Whether it can still send. */
  get isOpen(): boolean {
    return this.end === undefined && this.state !== 'stopped';
  }

  get isOver(): boolean {
    return this.state === 'ending' || this.state === 'stopped';
  }

  /**
   * Follows an input for the whole run. Call it while the run is starting.
   * @param replay How many retained values to ask for. Absent, the input decides.
   */
  follow(input: Source, replay: number | undefined, follower: Follower): void {
    const { subscriber } = new InputObserver(this, input.feed, follower, this.hold);
    this.onStop(() => cancel(subscriber));
    this.joinAtStart(input, subscriber, replay);
  }

  joinAtStart(...join: Join): void {
    this.unjoined.push(join);
  }

  /**
   * Subscribes to what it follows. If an input's hook subscribes to the operator, this is called
   * again from there and finishes the job, so that the newcomer misses nothing that comes next.
   */
  joinInputs(): void {
    const { joining, unjoined } = this;
    this.joining = undefined;
    if (joining && !(joining[0] instanceof Bridge) && isLive(joining[1])) joinFromHook(...joining);
    while (this.isOpen && unjoined.size > 0) joinInput(...(this.joining = unjoined.shift()));
    this.joining = undefined;
  }

  onStop(cleanup: () => void): void {
    if (this.state === 'stopped') cleanup();
    else this.cleanups.push(cleanup);
  }

  /** Throws what the operator's subscribers leave unhandled. So do the `finish` methods. */
  emit(value: unknown): void {
    if (!this.isOpen) return;
    const { feed } = this;
    if (this.state === 'running' && feed.dispatcher.isClear) emit(feed, value);
    else if (this.state === 'running' && feed.dispatcher.isDelivering) commitValue(feed, value);
    else this.sendValue(value);
  }

  /** Lets go of the inputs, and then ends the current subscribers. */
  finish(end: End): void {
    if (!this.isOpen) return;
    this.end = end;
    this.send(() => {
      this.beginEnding(end);
      this.stop();
    });
  }

  fail(reason: unknown): void {
    this.finish(failure(reason));
  }

  /** Sends a last value, and completes whatever a subscriber throws at it. */
  finishWith(value: unknown): void {
    this.feed.dispatcher.batch(() => {
      this.emit(value);
      this.finish(COMPLETED);
    });
  }

  /** As `emit`, but nothing is delivered before `gate` is open. */
  commitValue(value: unknown, gate: Gate, isWithheld: boolean): void {
    if (this.state === 'running') commitValue(this.feed, value, gate, isWithheld);
    else this.emit(value);
  }

  /** As `finish`, but it keeps the inputs, since one of them has yet to open `gate`. */
  commitEnd(end: End, gate: Gate): void {
    if (this.state === 'running') this.beginEnding(end, gate);
    else this.finish(end);
  }

  markStarted(): void {
    this.state = 'started';
  }

  /** If this run still waits for its gate when `next` replaces it, it stops with `next` at the latest. */
  handOverTo(next: Run): void {
    if (this.state === 'ending') next.onStop(() => this.stop());
  }

  /** An input that sends as it is subscribed to must reach the subscriber that caused that. */
  beginRunning(): void {
    if (this.state !== 'started') return;
    this.state = 'running';
    this.feed.dispatcher.batch(() => {
      for (const step of this.unsent.splice(0)) if (!this.isOver) step();
    });
  }

  stop(): void {
    this.state = 'stopped';
    this.unsent.length = 0;
    for (const cleanup of this.cleanups.splice(0)) guard(this.feed, cleanup);
  }

  /** Takes a step, and then delivers what it has committed. */
  send(step: () => void): void {
    if (this.state === 'starting' || this.state === 'started') this.unsent.push(step);
    else this.feed.dispatcher.batch(step);
  }

  /** An input has cancelled `follower` before any end. */
  takeCancel(follower: Follower): void {
    if (this.state === 'stopped') return;
    if (follower.cancelled) return follower.cancelled();
    this.send(() => {
      // An input that refuses the start cancels too, but the failure that follows says why.
      if (this.end?.failed && this.state === 'running') return;
      this.cancelSubscribersAndStop();
    });
  }

  private beginEnding(end: End, gate?: Gate): void {
    this.end = end;
    this.state = 'ending';
    commitEnd(this.feed, end, gate);
  }

  private cancelSubscribersAndStop(): void {
    // The state comes first, so that a cancel hook that subscribes again starts a new run.
    this.state = 'stopped';
    cancelAll([this.feed]);
    this.stop();
  }

  /** Apart, since its closure would cost every call of `emit` an allocation. */
  private sendValue(value: unknown): void {
    this.send(() => commitValue(this.feed, value));
  }
}
