// The life cycle that all operators share: a run starts with the first subscriber, and stops with
// the last one or at its end.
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
  /** The newest. Without one, the operator is idle. */
  protected run: Run | undefined = undefined;
  /** Those that keep the value and the end of a run that is over. */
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

  /** Says what `run` follows. May return what to do once it has subscribed to that. */
  protected abstract start(run: Run): (() => void) | void;

  /** Whether reads have to ask the inputs. */
  get isIdle(): boolean {
    return this.run === undefined;
  }

  toConsumer<C>(isState: boolean): C {
    const source = { feed: this.feed, view: undefined };
    return createConsumer(isState ? StateConsumer : EventConsumer, source) as C;
  }

  release(hold: Hold): void {
    if (this.holds?.delete(hold)) this.followCount();
  }

  /** The end that a first subscriber would meet. */
  protected endWhileIdle(_mayRunUserCode: boolean, endOfInput: EndOfInput): End | undefined {
    return endOfAll(this.inputs.map(endOfInput));
  }

  /** Runs before each start, and after the last subscriber has left. */
  protected forgetLastValue(): void {
    this.feed.history.keepNewest(0);
  }

  /** Sets the value that the first subscriber finds, or `NONE`. One who joined from a hook is sent it. */
  protected startFrom(value: unknown): void {
    const { feed } = this;
    if (Object.is(value, feed.history.recall(0))) return;
    if (feed.count === 0 || value === NONE) feed.history.add(value);
    else commitValue(feed, value);
  }

  /** Returns the hook for the subscriber's cancel. */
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

  /** If an input refuses, the newcomer gets the throw, and the one who began the start a failure. */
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
      // For those who have joined from a hook. The one who started it gets the throw.
      run.fail(error);
      run.markStarted();
      // That one may have left already, and then no cancel will follow.
      if (this.feed.count === 0) this.followCount();
      throw error;
    }
    run.markStarted();
  }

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

/** The first failure; else completion, once all have completed. */
export function endOfAll(ends: readonly (End | undefined)[]): End | undefined {
  return ends.find((end) => end?.failed) ?? (ends.includes(undefined) ? undefined : COMPLETED);
}
