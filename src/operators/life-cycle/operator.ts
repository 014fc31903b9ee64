// This folder has the life cycle that all operators share. An operator is idle until its first
// subscriber starts a run. The run subscribes to the inputs, and stops when the last subscriber
// leaves or the operator ends. A later subscriber starts a new run.
//
// This file decides when runs start and stop. Read run.ts next, and then input-observer.ts and
// commit.ts. ../merge.ts is the simplest operator.
//
// Many comments here concern one scenario. While a run is subscribing to an input, that input's
// `onSubscribe` hook runs user code, which may read the operator or subscribe to it. Such a
// subscriber "joins from a hook", and is linked before the subscriber that started the run.
import { Feed } from '../../core/feed.js';
import { LastValue } from '../../core/history.js';
import type { Held, Hold } from '../../core/hold.js';
import { COMPLETED, NONE, type End } from '../../core/outcome.js';
import { createSettings, type EndOfInput, type Settings } from '../../core/settings.js';
import type { Source } from '../../core/source.js';
import { createConsumer, EventConsumer } from '../../events/receiver.js';
import { StateConsumer } from '../../events/state.js';
import { PromiseRoute } from '../../receive/promise-route.js';
import { commitValue } from './commit.js';
import { Run } from './run.js';

export abstract class Operator implements Held {
  readonly feed: Feed;
  /** The newest run, or `undefined` while the operator is idle. */
  protected run: Run | undefined = undefined;
  /**
   * The holds of the components that were subscribed when the run ended. Until all these holds are
   * released, the operator keeps that run's last value and its end, and does not become idle.
   */
  private holds: Set<Hold> | undefined = undefined;
  private readonly route = new PromiseRoute();

  constructor(
    protected readonly inputs: readonly Source[],
    settings: Partial<Settings>,
    createHistory: (operator: Operator) => Feed['history'] = () => new LastValue(),
  ) {
    const hooks: Partial<Settings> = {
      onSubscribe: (_feed, { hold }) => this.admit(hold),
      onCount: () => this.followCount(),
      onPromise: this.route.onPromise,
      currentEnd: (endOfInput, mayRunUserCode) =>
        this.run ? this.run.end : this.endWhileIdle(mayRunUserCode, endOfInput),
    };
    this.feed = new Feed(createSettings({ ...settings, ...hooks }), createHistory(this));
  }

  /**
   * Names the inputs of a new run by calling `run.follow`. The run subscribes to the inputs after
   * this method returns. The method may return a function, which is called after those
   * subscriptions have been made.
   */
  protected abstract start(run: Run): (() => void) | void;

  /** Whether the operator has no run. A read must then work out the value from the inputs. */
  get isIdle(): boolean {
    return this.run === undefined;
  }

  toConsumer<C>(isState: boolean): C {
    return createConsumer(isState ? StateConsumer : EventConsumer, this.feed) as C;
  }

  release(hold: Hold): void {
    if (this.holds?.delete(hold)) this.followCount();
  }

  /**
   * Returns the end that a subscriber would receive if it started a run now, or `undefined` if the
   * run would stay open. The `ended` property of an idle operator is based on this result.
   */
  protected endWhileIdle(_mayRunUserCode: boolean, endOfInput: EndOfInput): End | undefined {
    return endOfAll(this.inputs.map(endOfInput));
  }

  /**
   * Drops the last value. Called when the operator becomes idle, and before each run starts, except
   * a run that only repeats a kept end.
   */
  protected forgetLastValue(): void {
    this.feed.history.keepNewest(0);
  }

  /**
   * Sets the value with which a run starts, or clears the value if `value` is `NONE`. The
   * subscriber that started the run is not linked yet, and finds the value in the history. A
   * subscriber that joined from a hook is already past its replay, so if there is such a
   * subscriber, the value is committed like an emit.
   */
  protected startFrom(value: unknown): void {
    const { feed } = this;
    if (Object.is(value, feed.history.recall(0))) return;
    if (feed.count === 0 || value === NONE) feed.history.add(value);
    else commitValue(feed, value);
  }

  /**
   * The feed's `onSubscribe` hook. Makes sure that there is a run for the newcomer, and returns the
   * function to call when the newcomer is cancelled. If that cancel follows the end of the run, and
   * the newcomer has a hold, the operator keeps its value and its end for that hold.
   */
  private admit(hold: Hold | undefined): () => void {
    const { run } = this;
    if (run?.isStarting) this.helpToStart(run);
    else if (hold?.takesKeptEnd && run?.isOver && this.holds?.size) this.repeatEnd(run.end!);
    else if (run === undefined || run.isOver) this.startAfresh(hold);
    const joined = this.run;
    return () => {
      if (hold?.isReleased === false && joined === this.run && joined?.end) this.keepFor(hold);
      this.followCount();
    };
  }

  /**
   * For a newcomer that joins from a hook while the run is starting: subscribes to the inputs that
   * the run has not reached yet. If subscribing to an input throws, the newcomer's `subscribe`
   * throws that error. The run also fails, so that the subscriber that started the run learns of
   * the error too.
   */
  private helpToStart(run: Run): void {
    try {
      run.joinInputs();
    } catch (error) {
      run.fail(error);
      throw error;
    }
  }

  private keepFor(hold: Hold): void {
    (this.holds ??= new Set()).add(hold);
    hold.held.add(this);
  }

  /** Gives a component the end that a hold has kept, through a run that subscribes to no input. */
  private repeatEnd(end: End): void {
    const run = this.replaceRun();
    run.finish(end);
    run.markStarted();
  }

  private replaceRun(hold?: Hold): Run {
    const previous = this.run;
    const run = (this.run = new Run(this.feed, this.route, hold));
    previous?.handOverTo(run);
    return run;
  }

  private startAfresh(hold: Hold | undefined): void {
    const run = this.replaceRun(hold);
    this.holds = undefined;
    this.forgetLastValue();
    try {
      const whenJoined = this.start(run);
      run.joinInputs();
      whenJoined?.();
    } catch (error) {
      // Subscribers that joined from a hook receive the error as a failure. The subscriber that
      // started the run gets the error from the `throw` below.
      run.fail(error);
      run.markStarted();
      // The run needs stopping unless a subscriber has joined from a hook. The subscriber that
      // started it will never be linked, so its cancel cannot be relied on to do that.
      if (this.feed.count === 0) this.followCount();
      throw error;
    }
    run.markStarted();
  }

  /** Lets the run send values if there are subscribers, and stops the run if there are none. */
  private followCount(): void {
    const { run } = this;
    if (run === undefined || run.isStarting) return;
    if (this.feed.count > 0) return run.beginRunning();
    if (!this.holds?.size) {
      this.run = undefined;
      this.forgetLastValue();
    }
    run.stop();
  }
}

/**
 * Returns the joint end of several inputs. That is the first failure among `ends`, or a completion
 * if every input has completed. Otherwise the result is `undefined`.
 */
export function endOfAll(ends: readonly (End | undefined)[]): End | undefined {
  return ends.find((end) => end?.failed) ?? (ends.includes(undefined) ? undefined : COMPLETED);
}
