// The backlog keeps the emits and ends that wait for their delivery, in two lists. First come the
// committed jobs, whose audience is already fixed. Behind them come the deferred jobs, which are
// committed later: in a microtask, or when a sync emit or an end pushes them through. A deferred
// emit is one with the schedule `next` or `async`.
import { Queue } from '../support/queue.js';
import type { Chain } from './chain.js';
import type { PostponedError, Named } from './origins.js';
import { runPass } from './pass.js';

/**
 * Delays the delivery of a committed job. While the job's gate is closed, neither that job nor any
 * job behind it is delivered, even if a sync emit follows. A `combine` uses a gate to keep its
 * result waiting until the input's own delivery has reached the `combine`.
 */
export interface Gate {
  readonly isOpen: boolean;
}

/** An emit or an end that waits for its delivery. */
export interface Job {
  /**
   * Counts the emits that this job's subscribers make, to detect feedback loops. If the job has no
   * chain, the dispatcher creates a chain at the first such emit.
   */
  readonly chain: Chain | undefined;
  /**
   * Whether the job books microtasks for its delivery, which is true only of deferred emits. The
   * end of a `takeUntil` view can also wait among the deferred jobs, but is delivered together with
   * the emit ahead of it.
   */
  readonly needsTurn: boolean;
  readonly gate: Gate | undefined;
  /** The subscriber that this job is calling at the moment. */
  readonly caller: Named | undefined;
  /**
   * The `onError` option of the emit. Suppose that the job calls an operator, and a subscriber of
   * that operator returns a promise. If the promise rejects, the reason must go to this handler, so
   * the operator reads the handler from here.
   */
  readonly onError?: (error: unknown, name?: string) => void;
  /** The job that was committed next after this job. Only the backlog sets this field. */
  behind: Job | undefined;
  commit(): void;
  /** Serves every subscriber in the audience that has not been served yet. */
  serveAll(): void;
  /**
   * Serves the subscribers that are due in one microtask, and returns whether the job is finished.
   * A job must have this method if `needsTurn` is true.
   */
  serveTurn?(): boolean;
}

/**
 * The jobs of one dispatcher that are not yet delivered. They are delivered in the order of their
 * calls (T1), because a sync emit pushes the deferred jobs through before it commits its own job.
 */
export class Backlog {
  /**
   * The first of the committed jobs. They form a linked list through `Job.behind`, so that a nested
   * emit does not have to allocate a queue.
   */
  oldest: Job | undefined = undefined;
  private newest: Job | undefined = undefined;
  /** The jobs that are not committed yet. They are delivered after all committed jobs. */
  private deferred: Queue<Job> | undefined = undefined;
  /**
   * Whether the oldest committed job is a deferred emit that is only partly delivered, such as an
   * `async` emit between two of its microtasks. `deliverAll` delivers nothing while this is true.
   */
  private paused = false;
  /**
   * How many turns have been booked, and how many of those have been taken. A turn is one microtask
   * in the delivery of a deferred emit. Each microtask knows the number of its own turn, and does
   * nothing if that turn has been taken, for example by a push through. Fake timers can drop a
   * microtask or run it twice, so a microtask also takes any earlier turns that are still
   * outstanding.
   */
  private turnsBooked = 0;
  private turnsTaken = 0;
  /** The chain that counts the nested emits of the delivery in progress. */
  chain: Chain | undefined = undefined;
  /** The errors that no handler took, which the outermost call will throw (T6). */
  unhandled: PostponedError[] | undefined = undefined;

  get isEmpty(): boolean {
    return this.oldest === undefined && !this.hasDeferred;
  }

  /** Whether a deferred emit is still uncommitted, or is only partly delivered. */
  get isWaiting(): boolean {
    return this.paused || this.hasDeferred;
  }

  private get hasDeferred(): boolean {
    return this.deferred !== undefined && this.deferred.size > 0;
  }

  /**
   * Commits `job` now, ahead of any deferred jobs, and runs the pass that follows from the commit.
   * @param isPushedThrough Whether `pushThrough` is the caller, so that more commits may follow.
   */
  commit(job: Job, isPushedThrough?: boolean): void {
    if (this.newest === undefined) this.oldest = job;
    else this.newest.behind = job;
    this.newest = job;
    job.commit();
    runPass(isPushedThrough);
  }

  /**
   * Adds `job` behind all other jobs, without pushing deferred jobs through. A job that needs no
   * turn is committed at once if there is no deferred job ahead of it.
   */
  append(job: Job): void {
    if (job.needsTurn || this.hasDeferred) (this.deferred ??= new Queue()).push(job);
    else this.commit(job);
  }

  /**
   * Commits all deferred jobs, so that the next `deliverAll` delivers them (T8). The microtasks
   * that were queued for those jobs will find nothing to do.
   */
  pushThrough(): void {
    while (this.hasDeferred) this.commit(this.deferred!.shift(), true);
    this.paused = false;
    this.turnsTaken = this.turnsBooked;
  }

  pushThroughAndCommit(job: Job): void {
    if (this.isWaiting) this.pushThrough();
    this.commit(job);
  }

  /**
   * Resets the feedback counts of all waiting jobs. A new outermost call is about to deliver those
   * jobs, and must not get a feedback error for nested emits that earlier calls caused.
   */
  restartChains(): void {
    for (let job = this.oldest; job; job = job.behind) job.chain?.restart();
    for (let index = 0; index < (this.deferred?.size ?? 0); index++) {
      this.deferred!.at(index).chain?.restart();
    }
  }

  /**
   * Delivers the committed jobs, oldest first, including jobs that subscribers add meanwhile (T3).
   * Stops early at a closed gate, or at a deferred emit that waits for its next microtask.
   */
  deliverAll(): void {
    while (this.oldest !== undefined && !this.paused && this.oldest.gate?.isOpen !== false) {
      this.chain = this.oldest.chain;
      this.oldest.serveAll();
      this.dropOldest();
    }
    this.chain = undefined;
  }

  /** Records that one more microtask is needed, and returns the number of that microtask's turn. */
  bookTurn(): number {
    return ++this.turnsBooked;
  }

  owesTurn(turn: number): boolean {
    return turn > this.turnsTaken;
  }

  /**
   * Does one microtask's work on the oldest deferred emit (T8). If that finishes the emit, the
   * committed jobs behind it are delivered too. Returns whether the emit needs another turn.
   */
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
    // The garbage collector may treat a delivered job as alive for a while. If the job kept its
    // link, every later job would stay in memory for that long too.
    job.behind = undefined;
    if (this.oldest === undefined) this.newest = undefined;
  }

  /** Commits the oldest deferred emit, and the jobs directly behind it that need no turn. */
  private commitOldestDeferred(): void {
    const deferred = this.deferred!;
    do this.commit(deferred.shift());
    while (deferred.size > 0 && !deferred.at(0).needsTurn);
  }
}
