// This folder implements `combine`. Read combine.ts first (the public function, and reads while
// idle), then this file, then combine-input.ts and combine-relay.ts. docs/internals/architecture.md
// follows one emit through a `combine`.
//
// This file is the work of a `combine` that has subscribers. One emit may change several inputs,
// and must give only one result. So each emit is handled in three steps:
//
// 1. At the emit's commit, an `InputWatcher` for each affected input records the new value.
// 2. In the pass that follows, `CombineRun.update` commits one result behind a closed gate.
// 3. When the emit is delivered to the run's subscriber on the input, the gate opens, and the
//    result is delivered. So a subscriber that joined the input earlier than the run gets the emit
//    before the `combine`'s subscribers get the result.
import type { Gate } from '../../core/backlog.js';
import type { Callback, Watcher } from '../../core/feed.js';
import { COMPLETED, failure, NONE, type End } from '../../core/outcome.js';
import { schedule, type Dependant } from '../../core/pass.js';
import type { Start } from '../../core/source.js';
import { asRead } from '../../receive/read.js';
import { Queue } from '../../support/queue.js';
import type { CombineInput } from './combine-input.js';
import type { Run } from '../life-cycle/run.js';

export interface Combiner {
  readonly rank: number;
  /**
   * Returns the array or record for `values`, or `NONE` if an input has no value. If the values are
   * the same as in the previous call, the same object is returned.
   */
  resultOf(values: readonly unknown[]): unknown;
}

/**
 * A run numbers its gates from 1, and the number 0 means that there is nothing to wait for. Opening
 * a gate also opens all earlier gates, because the earlier results must be delivered first.
 */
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
  // The number of inputs that have no value yet, and the number of inputs that have not completed.
  // With these counters, `update` does not have to scan all inputs.
  private missingValues: number;
  private openInputs: number;
  private hasNewValue = false;
  /** The first failure of any input, or a completion once all the inputs have completed. */
  end: End | undefined;
  private isScheduled = false;
  /**
   * Whether the next result comes from a withheld value. To break a feedback loop, such a value is
   * given only to watchers such as this run, and not to the user's subscribers (see
   * life-cycle/commit.ts).
   */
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
    // After the run stops, no input will open its gates. Open them all, or the jobs behind them
    // would stay in the backlog and block the results of the next run.
    run.onStop(() => (this.lastOpenGate = this.newestGate));
    inputs.forEach((input, index) => new InputWatcher(this, input, index).follow(run));
  }

  /**
   * Schedules an update in the pass of the current commit, unless an update is already scheduled.
   * Returns the number of the gate behind which the update's result will wait.
   */
  takeCommit(isWithheld: boolean): number {
    // While the run is starting, no update is needed. `Combine.start` makes the first result from
    // the newest values, after all the inputs have been subscribed to.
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
    if (this.end?.failed) return;
    if (end.failed || --this.openInputs === 0) this.end = end;
  }

  update(): void {
    const { run, combiner, end, isWithheld } = this;
    const gate = new NumberedGate(this, this.newestGate);
    this.isScheduled = this.isWithheld = false;
    if (!run.isOpen) return;
    if (this.hasNewValue && this.missingValues === 0 && !end?.failed) {
      this.hasNewValue = false;
      const result = combiner.resultOf(this.values);
      if (result !== run.feed.history.recall(0)) run.commitValue(result, gate, isWithheld);
    }
    if (end !== undefined) run.commitEnd(end, (this.endGate = gate));
  }

  /** Opens all gates up to the number `gate`, and delivers the results that waited behind them. */
  deliverThrough(gate: number): void {
    if (gate <= this.lastOpenGate) return;
    this.lastOpenGate = gate;
    const { dispatcher } = this.run.feed;
    // Once the gate of the end is open, the run no longer needs its inputs, and can stop.
    // `run.isOver` says whether the end has really been committed. If the `combine`'s own first
    // subscriber is still joining, `run` has put the end off, and will commit it and stop without
    // our help.
    if (this.endGate?.isOpen && this.run.isOver) dispatcher.batch(() => this.run.stop());
    else dispatcher.leave();
  }
}

/**
 * Follows one input. At each commit of the input, the watcher records the value, and appends to
 * `gates` the number of the gate behind which the result will wait. When the input delivers that
 * value, the watcher opens the gate.
 */
class InputWatcher implements Watcher {
  private readonly gates = new Queue<number>();
  private end: End | undefined = undefined;
  /**
   * The number of the gate that the delivery of the input's end opens. If the input had already
   * ended when the run started, the number stays 0, because no gate is needed.
   */
  private endGate = 0;
  /**
   * Passes a committed value through the input's view, if any, and records the outcome in the run.
   */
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
        // A callback of the input's `onCount` event runs after the replay was chosen, and before
        // the replay is given. If that callback emits on the input, as in
        // `input.onCount.subscribe(() => input.emit(2))`, this watcher has already recorded the
        // newer value. The replayed value must not overwrite the newer value.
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
    // An input that is an operator can commit its completion before it replays. If its view then
    // throws in the replay, that failure comes first for the subscriber, and so must count.
    if (this.end !== undefined && (this.end.failed || !end.failed)) return;
    this.end = end;
    this.endGate = this.owner.takeCommit(false);
    this.owner.takeEnd(end);
  }
}
