import { Queue } from '../support/queue.js';
import type { Chain } from './chain.js';
import type { PostponedError, Named } from './origins.js';
import { runPass } from './pass.js';

/** While it is closed, it holds back its jobs and all behind them. Nothing pushes it through. */
export interface Gate {
  readonly isOpen: boolean;
}

/** An emit or an end that waits for its delivery. */
export interface Job {
  /** The count that the emits of its subscribers go to. Without one, the first starts it. */
  readonly chain: Chain | undefined;
  /** Whether it needs a microtask of its own. A view's end just follows what is ahead of it. */
  readonly needsTurn: boolean;
  readonly gate: Gate | undefined;
  /** The subscriber that it is calling. */
  readonly caller: Named | undefined;
  /** The emit's own handler, if that is still there for a rejection. */
  readonly onError?: (error: unknown, name?: string) => void;
  /** The backlog's link to the job that was committed next. */
  behind: Job | undefined;
  commit(): void;
  /** Serves everyone who is left. */
  serveAll(): void;
  /** If it needs a turn: serves those who are due in one, and returns whether nobody is left. */
  serveTurn?(): boolean;
}

/** T1: the jobs that are not yet delivered, in the order of the calls that made them. */
export class Backlog {
  /** The committed jobs are linked to each other, so that a nested emit allocates no queue. */
  oldest: Job | undefined = undefined;
  private newest: Job | undefined = undefined;
  /** These come after all that are committed. */
  private deferred: Queue<Job> | undefined = undefined;
  /** Whether the oldest committed job waits for a later call, as a half-served `async` emit does. */
  private paused = false;
  /** Turns are numbered, so that a microtask that is lost, stale or run twice does no harm. */
  private turnsBooked = 0;
  private turnsTaken = 0;
  /** The chain of the delivery that is under way. */
  chain: Chain | undefined = undefined;
  /** T6: the errors that wait for the outermost call. */
  unhandled: PostponedError[] | undefined = undefined;

  get isEmpty(): boolean {
    return this.oldest === undefined && !this.hasDeferred;
  }

  /** Whether a new job would be delivered by a later microtask, unless it is pushed through. */
  get isWaiting(): boolean {
    return this.paused || this.hasDeferred;
  }

  private get hasDeferred(): boolean {
    return this.deferred !== undefined && this.deferred.size > 0;
  }

  /** Commits `job` now, and so ahead of the deferred ones. */
  commit(job: Job, isPushedThrough?: boolean): void {
    if (this.newest === undefined) this.oldest = job;
    else this.newest.behind = job;
    this.newest = job;
    job.commit();
    runPass(isPushedThrough);
  }

  /** Puts `job` last, and hurries nothing. */
  append(job: Job): void {
    if (job.needsTurn || this.hasDeferred) (this.deferred ??= new Queue()).push(job);
    else this.commit(job);
  }

  /** T8: commits all that is deferred, and makes it due without its microtasks. */
  pushThrough(): void {
    while (this.hasDeferred) this.commit(this.deferred!.shift(), true);
    this.paused = false;
    this.turnsTaken = this.turnsBooked;
  }

  pushThroughAndCommit(job: Job): void {
    if (this.isWaiting) this.pushThrough();
    this.commit(job);
  }

  /** A new outermost call is not to blame for what earlier ones led to. */
  restartChains(): void {
    for (let job = this.oldest; job; job = job.behind) job.chain?.restart();
    for (let index = 0; index < (this.deferred?.size ?? 0); index++) {
      this.deferred!.at(index).chain?.restart();
    }
  }

  /** T3: delivers all that is committed, oldest first, also what is committed meanwhile. */
  deliverAll(): void {
    while (this.oldest !== undefined && !this.paused && this.oldest.gate?.isOpen !== false) {
      this.chain = this.oldest.chain;
      this.oldest.serveAll();
      this.dropOldest();
    }
    this.chain = undefined;
  }

  /** Returns the number of the new turn. */
  bookTurn(): number {
    return ++this.turnsBooked;
  }

  owesTurn(turn: number): boolean {
    return turn > this.turnsTaken;
  }

  /** T8: one microtask's work on the oldest emit. Returns whether that needs another turn. */
  deliverTurn(): boolean {
    this.turnsTaken++;
    if (this.oldest === undefined) this.commitOldestDeferred();
    const job = this.oldest!;
    this.chain = job.chain;
    this.paused = true;
    if (job.serveTurn!()) {
      this.dropOldest();
      this.paused = false;
    }
    this.deliverAll();
    return this.paused;
  }

  private dropOldest(): void {
    const job = this.oldest!;
    this.oldest = job.behind;
    // Or the collector, which may take the dead job for live, would keep all behind it.
    job.behind = undefined;
    if (this.oldest === undefined) this.newest = undefined;
  }

  private commitOldestDeferred(): void {
    const deferred = this.deferred!;
    do this.commit(deferred.shift());
    while (deferred.size > 0 && !deferred.at(0).needsTurn);
  }
}
