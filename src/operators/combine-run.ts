// A combine with subscribers. It takes its inputs' values as each emit commits, and commits its own
// result in the same pass. The result then waits behind a gate until that emit is delivered to it.
import type { Entry } from '../core/backlog.js';
import { Chain } from '../core/chain.js';
import type { Feed } from '../core/feed.js';
import { COMPLETED, failure, NONE, type End } from '../core/outcome.js';
import type { Source } from '../core/source.js';
import { asRead } from '../receive/read.js';
import { Queue } from '../support/queue.js';
import { currentPass, runPass, schedule, type Dependant } from './pass.js';
import type { Follower, Run } from './run.js';

export interface Combiner {
  readonly feed: Feed;
  readonly rank: number;
  /** The result for `values`; `NONE` if one is missing, or it is the retained result. */
  newResult(values: readonly unknown[]): unknown;
}

export class CombineRun implements Dependant {
  readonly rank: number;
  private values: unknown[] = [];
  private openInputs = 0;
  /** The end of all inputs together. */
  private end: End | undefined = undefined;
  private isScheduled = false;
  /** The gates of passes up to this one are open. */
  deliveredPass = 0;
  private endedInPass = Infinity;

  constructor(
    private readonly combiner: Combiner,
    private readonly run: Run,
  ) {
    this.rank = combiner.rank;
  }

  follow(inputs: readonly Source[]): void {
    const { run } = this;
    this.values = inputs.map(() => NONE);
    this.openInputs = inputs.length;
    // What is still behind a gate has nobody left to go to, or has to make way for a new run.
    run.onStop(() => (this.deliveredPass = Infinity));
    inputs.forEach((input, index) => run.follow(input, 1, this.followerOf(input, index)));
    // Subscribing runs user code, which may emit. Nobody has seen a result yet, so one will do.
    const result = this.combiner.newResult(this.values);
    if (result !== NONE) run.startFrom(result);
    if (this.end !== undefined) run.finish(this.end);
  }

  update(): void {
    const { run, end, combiner } = this;
    this.isScheduled = false;
    if (!run.isOpen) return;
    const result = end?.failed ? NONE : combiner.newResult(this.values);
    if (result === NONE && end === undefined) return;
    combiner.feed.dispatcher.addNext(new Gate(this, currentPass()));
    if (result !== NONE) run.commit(result);
    if (end !== undefined) {
      this.endedInPass = currentPass();
      run.commitEnd(end);
    }
  }

  private followerOf(input: Source, index: number): Follower {
    /** The pass of each commit that is yet to be delivered. */
    const passes = new Queue<number>();
    let endPass: number | undefined;
    const takeEnd = (end: End): void => {
      if (endPass !== undefined) return;
      endPass = currentPass();
      if (end.failed || --this.openInputs === 0) this.end ??= end;
      this.scheduleUpdate();
    };
    // An input that had ended before we came, or whose replay threw, announces no commit.
    const deliverEnd = (end: End): void => {
      takeEnd(end);
      this.deliverThrough(endPass!);
    };
    return {
      onReplay: (value) => {
        if (this.values[index] === NONE) this.values[index] = asRead(input, value);
      },
      commits: {
        takesAllValues: true,
        begin() {
          passes.push(currentPass());
          return true;
        },
        next: (value) => {
          this.values[index] = value;
          this.scheduleUpdate();
        },
        end: takeEnd,
        done: runPass,
      },
      next: () => this.deliverThrough(passes.shift()),
      complete: () => deliverEnd(COMPLETED),
      error: (reason) => deliverEnd(failure(reason)),
    };
  }

  private scheduleUpdate(): void {
    if (this.isScheduled || this.run.isStarting) return;
    this.isScheduled = true;
    schedule(this);
  }

  private deliverThrough(pass: number): void {
    if (pass <= this.deliveredPass) return;
    this.deliveredPass = pass;
    const { dispatcher } = this.combiner.feed;
    if (pass >= this.endedInPass) dispatcher.batch(() => this.run.stop());
    else dispatcher.leave();
  }
}

/** A gate calls no subscriber, so nothing is ever counted on its chain. */
const NO_EMITS = /* @__PURE__ */ new Chain();

/** Holds back what one pass committed. */
class Gate implements Entry {
  readonly needsTurn = false;
  readonly caller = undefined;
  readonly chain = NO_EMITS;
  behind: Entry | undefined = undefined;

  constructor(
    private readonly owner: CombineRun,
    private readonly pass: number,
  ) {}

  get isClosedGate(): boolean {
    return this.pass > this.owner.deliveredPass;
  }

  commit(): void {}
  serveAll(): void {}
}
