// A combine with subscribers. It takes its inputs' values as each emit commits, and commits its own
// result in the same pass. The result then waits behind a gate until that emit is delivered to it.
import type { Gate } from '../../core/backlog.js';
import type { Callback, Feed, Watcher } from '../../core/feed.js';
import { COMPLETED, failure, NONE, type End } from '../../core/outcome.js';
import { schedule, type Dependant } from '../../core/pass.js';
import type { Start } from '../../core/source.js';
import { asRead } from '../../receive/read.js';
import { Queue } from '../../support/queue.js';
import type { CombineInput } from './combine-input.js';
import type { Run } from '../life-cycle/run.js';

export interface Combiner {
  readonly feed: Feed;
  readonly rank: number;
  /** The result for `values`, which is the same one while they are. `NONE` if one is missing. */
  resultOf(values: readonly unknown[]): unknown;
}

/** The gates of a run are numbered from 1. Opening one opens all earlier ones, whose results come first. */
class NumberedGate implements Gate {
  constructor(
    private readonly run: CombineRun,
    private readonly number: number,
  ) {}

  get isOpen(): boolean {
    return this.number <= this.run.lastOpenGate;
  }
}

export class CombineRun implements Dependant {
  readonly rank: number;
  readonly values: unknown[];
  // Counted, so that an update without a result costs the same however many inputs there are.
  private missingValues: number;
  private openInputs: number;
  private hasNewValue = false;
  /** The end of all inputs together. */
  end: End | undefined;
  private isScheduled = false;
  private isWithheld = false;
  private newestGate = 0;
  lastOpenGate = 0;
  private endGate: Gate | undefined = undefined;

  constructor(
    private readonly combiner: Combiner,
    private readonly run: Run,
    inputs: readonly CombineInput[],
  ) {
    this.rank = combiner.rank;
    this.values = inputs.map(() => NONE);
    this.missingValues = this.openInputs = inputs.length;
    this.end = inputs.length === 0 ? COMPLETED : undefined;
    // What is still behind a gate has nobody left to go to, or has to make way for a new run.
    run.onStop(() => (this.lastOpenGate = this.newestGate));
    inputs.forEach((input, index) => new InputWatcher(this, input, index).follow(run));
  }

  /** Schedules an update, and returns the gate that will hold back what it commits. */
  takeCommit(isWithheld: boolean): number {
    // Nobody has seen a result yet, so the one at the end of the start will do.
    if (this.run.isStarting) return 0;
    this.isWithheld ||= isWithheld;
    if (!this.isScheduled) {
      this.isScheduled = true;
      this.newestGate++;
      schedule(this);
    }
    return this.newestGate;
  }

  takeValue(index: number, value: unknown): void {
    const old = this.values[index];
    if (old === NONE) this.missingValues--;
    if (!Object.is(old, value)) this.hasNewValue = true;
    this.values[index] = value;
  }

  takeEnd(end: End): void {
    if (end.failed || --this.openInputs === 0) this.end ??= end;
  }

  update(): void {
    const { run, combiner, end, isWithheld } = this;
    const gate = new NumberedGate(this, this.newestGate);
    this.isScheduled = this.isWithheld = false;
    if (!run.isOpen) return;
    if (this.hasNewValue && this.missingValues === 0 && !end?.failed) {
      this.hasNewValue = false;
      const result = combiner.resultOf(this.values);
      if (result !== combiner.feed.history.recall(0)) run.commitValue(result, gate, isWithheld);
    }
    if (end !== undefined) run.commitEnd(end, (this.endGate = gate));
  }

  deliverThrough(gate: number): void {
    if (gate <= this.lastOpenGate) return;
    this.lastOpenGate = gate;
    const { dispatcher } = this.combiner.feed;
    // A run that is still being started sends its end later, and stops itself then.
    if (this.endGate?.isOpen && this.run.isOver) dispatcher.batch(() => this.run.stop());
    else dispatcher.leave();
  }
}

/** Holds the gate of each of one input's commits, until that commit is delivered. */
class InputWatcher implements Watcher {
  private readonly gates = new Queue<number>();
  private hasEnded = false;
  /** An end that was never announced has none: it comes as the run starts. */
  private endGate = 0;
  /** Puts a value through the input's view. */
  private take: Callback;

  constructor(
    private readonly owner: CombineRun,
    private readonly input: CombineInput,
    private readonly index: number,
  ) {
    this.take = (value) => {
      input.remember(value);
      owner.takeValue(index, value);
    };
  }

  follow(run: Run): void {
    const { owner, input, index } = this;
    const deliverEnd = (end: End): void => {
      this.onEnd(end);
      owner.deliverThrough(this.endGate);
    };
    run.follow(input, input.replay, {
      watcher: this,
      onReplay(value) {
        // A hook may have emitted since the replay was taken.
        if (owner.values[index] !== NONE) return;
        owner.takeValue(index, input.asRemembered(asRead(input, value)));
      },
      next: () => owner.deliverThrough(this.gates.shift()),
      complete: () => deliverEnd(COMPLETED),
      error: (reason) => deliverEnd(failure(reason)),
    });
  }

  onJoin(start: Start): void {
    const fail = (reason: unknown): void => this.onEnd(failure(reason));
    this.take = this.input.pipe({ next: this.take, fail }, start);
  }

  onCommit(value: unknown, isWithheld: boolean): void {
    this.gates.push(this.owner.takeCommit(isWithheld));
    this.take(value);
  }

  onEnd(end: End): void {
    if (this.hasEnded) return;
    this.hasEnded = true;
    this.endGate = this.owner.takeCommit(false);
    this.owner.takeEnd(end);
  }
}
