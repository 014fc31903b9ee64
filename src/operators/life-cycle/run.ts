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
 * The states of a run, in order. A run may skip states, but never returns to an earlier state.
 *
 * - `starting`: The run is subscribing to its inputs. Any value or end that the run sends waits in
 *   the array `unsent`.
 * - `started`: The run has subscribed to its inputs. Values and ends still wait in `unsent`,
 *   because the subscriber that started the run is not linked yet, and would miss them.
 * - `running`: Everything in `unsent` has been sent, and new values are sent at once.
 * - `ending`: The run's end is committed. Only a `combine` stays in this state, while its end waits
 *   behind a gate that an input's delivery will open.
 * - `stopped`: The run sends nothing more. On entering this state, it unsubscribes from its inputs,
 *   and stops its timers and its task.
 *
 * A subscriber that arrives in one of the first three states shares the run, even if it subscribes
 * from an input's `onSubscribe` hook. A subscriber that arrives later gets a new run.
 */
type State = 'starting' | 'started' | 'running' | 'ending' | 'stopped';

type Join = Parameters<typeof joinInput>;

/**
 * One stretch of an operator's work, from the first subscriber until the last subscriber leaves or
 * the operator ends. A run owns the subscriptions to the inputs, and sends the operator's values.
 */
export class Run {
  private state: State = 'starting';
  end: End | undefined = undefined;
  private readonly unjoined = new Queue<Join>();
  /**
   * The arguments of the subscription that `joinInputs` is making at the moment. If that input's
   * `onSubscribe` hook causes a second call of `joinInputs`, the second call finds them here.
   */
  private joining: Join | undefined = undefined;
  /** The steps that `send` has queued until the state is `running`. */
  private readonly unsent: (() => void)[] = [];
  private readonly cleanups: (() => void)[] = [];

  constructor(
    readonly feed: Feed,
    readonly route: PromiseRoute,
    /**
     * If a component started this run, the component's hold. The run passes it on to its inputs.
     * The hold is an argument and not a global variable, because a task or a hook can make
     * unrelated subscriptions while the run is subscribing, and those must not get the hold.
     */
    readonly hold: Hold | undefined,
  ) {}

  get isStarting(): boolean {
    return this.state === 'starting';
  }

  /** Whether the run still accepts values to send, which it does until it has an end or stops. */
  get isOpen(): boolean {
    return this.end === undefined && this.state !== 'stopped';
  }

  get isOver(): boolean {
    return this.state === 'ending' || this.state === 'stopped';
  }

  /**
   * Registers an input that the run follows until it stops. Call this method only while the run is
   * starting. The subscription is made later, by `joinInputs`.
   * @param replay How many retained values to ask for. If `undefined`, the input's default applies.
   */
  follow(input: Source, replay: number | undefined, follower: Follower): void {
    const { subscriber } = new InputObserver(this, input.feed, { ...follower, hold: this.hold });
    this.onStop(() => cancel(subscriber));
    this.joinAtStart(input, subscriber, replay);
  }

  joinAtStart(...join: Join): void {
    this.unjoined.push(join);
  }

  /**
   * Subscribes to the registered inputs, in order.
   *
   * Suppose that an input's `onSubscribe` hook subscribes to the operator, and then emits on an
   * input. The hook's subscriber can receive that value only if the run is already subscribed to
   * the input. So when the hook subscribes, the operator calls this method a second time. The
   * second call finishes the subscription that triggered the hook, and subscribes to the remaining
   * inputs.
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

  /**
   * Sends `value` to the operator's subscribers. Unless the delivery has to wait, this method
   * throws the unhandled errors of those subscribers. `finish`, `fail` and `finishWith` throw such
   * errors too.
   */
  emit(value: unknown): void {
    if (!this.isOpen) return;
    const { feed } = this;
    if (this.state === 'running' && feed.dispatcher.isClear) emit(feed, value);
    else if (this.state === 'running' && feed.dispatcher.isDelivering) commitValue(feed, value);
    else this.sendValue(value);
  }

  /** Commits `end`, unsubscribes from the inputs, and then delivers `end` to the subscribers. */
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

  /**
   * Sends a last value and then completes. Both steps are in one batch, so the run completes even
   * if a subscriber throws when it receives the value.
   */
  finishWith(value: unknown): void {
    this.feed.dispatcher.batch(() => {
      this.emit(value);
      this.finish(COMPLETED);
    });
  }

  /**
   * Commits a result of a `combine`, which is not delivered until `gate` is open. Before the state
   * is `running`, the result waits in `unsent` like any other value, and the gate is ignored.
   */
  commitValue(value: unknown, gate: Gate, isWithheld: boolean): void {
    if (this.state === 'running') commitValue(this.feed, value, gate, isWithheld);
    else this.emit(value);
  }

  /**
   * Commits the end, which is not delivered until `gate` is open. Unlike `finish`, this method
   * leaves the inputs subscribed, because the delivery of an input has yet to open the gate. Before
   * the run is `running`, there is no such delivery to wait for, so the method calls `finish`
   * instead.
   */
  commitEnd(end: End, gate: Gate): void {
    if (this.state === 'running') this.beginEnding(end, gate);
    else this.finish(end);
  }

  markStarted(): void {
    this.state = 'started';
  }

  /**
   * Called when `next` replaces this run. If this run's end still waits behind a gate, this run
   * stays subscribed to its inputs. This run is therefore also stopped when `next` stops. Otherwise
   * the inputs could keep a subscriber after the operator has become idle.
   */
  handOverTo(next: Run): void {
    if (this.state === 'ending') next.onStop(() => this.stop());
  }

  /**
   * Sends the values and the end that have waited in `unsent`. The operator calls this method once
   * a subscriber is linked. An input can emit as soon as the run subscribes to it, and if that
   * value did not wait, the subscriber that started the run would miss it.
   */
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

  /**
   * Runs `step`, and then delivers what `step` has committed. Before the state is `running`, `step`
   * is put in `unsent`, and `beginRunning` runs it later.
   */
  send(step: () => void): void {
    if (this.state === 'starting' || this.state === 'started') this.unsent.push(step);
    else this.feed.dispatcher.batch(step);
  }

  /**
   * Called when an input cancels the run's subscription without ending, as `input.cancelAll()`
   * does. Unless the follower handles that itself, the run cancels the operator's subscribers and
   * stops.
   */
  takeCancel(follower: Follower): void {
    if (this.state === 'stopped') return;
    if (follower.cancelled) return follower.cancelled();
    this.send(() => {
      // Suppose that subscribing to an input throws during the start. That subscription is
      // cancelled, which puts this step in `unsent`. Then the run fails, which sets `end` and puts
      // the failure in `unsent` after this step. Cancelling the operator's subscribers here would
      // keep them from receiving the failure.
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
    // Set the state before cancelling. If an `onCancel` callback subscribes to the operator again,
    // the new subscriber must start a new run, and must not join this run.
    this.state = 'stopped';
    cancelAll([this.feed]);
    this.stop();
  }

  /**
   * This method is separate from `emit` for speed. If the closure were written inside `emit`, the
   * engine would allocate its captured variables at every call, even when the closure is not used.
   */
  private sendValue(value: unknown): void {
    this.send(() => commitValue(this.feed, value));
  }
}
