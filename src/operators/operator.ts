// The life cycle that all operators share: a run starts with the first subscriber, and stops with
// the last one or at its end.
import { guard } from '../core/errors.js';
import { Feed } from '../core/feed.js';
import { LastValue } from '../core/history.js';
import { COMPLETED, type End } from '../core/outcome.js';
import { createSettings, type Settings } from '../core/settings.js';
import type { Source } from '../core/source.js';
import { createConsumer, EventConsumer } from '../events/receiver.js';
import { StateConsumer } from '../events/state.js';
import { Run } from './run.js';

export abstract class Operator {
  readonly feed: Feed;
  /** The newest is last. An older one has ended, but has yet to tell its subscribers. */
  private runs: Run[] = [];
  /** Counts from the subscribe hook, and so includes those that are about to be linked. */
  private users = 0;

  constructor(
    protected readonly inputs: readonly Source[],
    settings: Partial<Settings>,
    createHistory: (operator: Operator) => Feed['history'] = () => new LastValue(),
  ) {
    const hooks: Partial<Settings> = {
      onSubscribe: () => this.addUser(),
      onCount: () => this.runs.at(-1)?.sendWhatWaited(),
      currentEnd: (endOfInput) =>
        this.isIdle ? endOfAll(inputs.map(endOfInput)) : this.runs.at(-1)?.end,
    };
    this.feed = new Feed(createSettings({ ...settings, ...hooks }), createHistory(this));
  }

  /** Subscribes to the inputs, through `run`. */
  protected abstract start(run: Run): void;

  /** Whether reads have to ask the inputs. */
  get isIdle(): boolean {
    return this.feed.count === 0 && (this.runs.at(-1)?.isStarting ?? true);
  }

  toConsumer<C>(isState: boolean): C {
    const source = { feed: this.feed, view: undefined };
    return createConsumer(isState ? StateConsumer : EventConsumer, source) as C;
  }

  /** Runs before each start, and after the last subscriber has left. */
  protected forgetLastValue(): void {
    this.feed.history.keepNewest(0);
  }

  private addUser(): () => void {
    this.users++;
    try {
      if (this.runs.at(-1)?.isOpen !== true) this.startAfresh();
    } catch (error) {
      this.removeUser();
      throw error;
    }
    return () => this.removeUser();
  }

  private startAfresh(): void {
    const run = new Run(this.feed);
    this.runs = [...this.runs.filter(({ isStopped }) => !isStopped), run];
    this.forgetLastValue();
    run.start(() => this.start(run));
  }

  private removeUser(): void {
    if (--this.users > 0) return;
    const { runs } = this;
    this.runs = [];
    this.forgetLastValue();
    for (const run of runs) guard(this.feed, () => run.stop());
  }
}

/** The first failure; else completion, once all have completed. */
function endOfAll(ends: readonly (End | undefined)[]): End | undefined {
  return ends.find((end) => end?.failed) ?? (ends.includes(undefined) ? undefined : COMPLETED);
}
