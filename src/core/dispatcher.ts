// This folder implements the ordering rules T1 to T8 of docs/ordering.md. Read feed.ts first, for
// the state of one event. Then follow an emit through emit.ts, delivery.ts, this file and
// backlog.ts. After those, read join.ts, cancel.ts, end.ts and errors.ts. pass.ts and group.ts add
// what `combine` and groups need.
//
// A dispatcher decides when the emits of one event, or of one group, are delivered. If a subscriber
// emits while it is being called, the new emit is a "nested emit", and waits in the backlog as a
// job. The "outermost call" is the call, such as `emit` or `subscribe`, that was made while no
// subscriber was running. It delivers the waiting jobs before it returns, and then throws the
// errors that no handler took.
import { Backlog, type Job } from './backlog.js';
import { Chain } from './chain.js';
import { describeOrigins, type PostponedError } from './origins.js';
import { runPass } from './pass.js';
import { throwUnhandled } from './unhandled.js';

export class Dispatcher {
  /**
   * Whether a delivery, or a step that counts as one, is in progress (see `batch`). A new emit must
   * then wait, to keep the order (T3).
   */
  private delivering = false;
  /**
   * Whether a hook, which is a callback such as `onSubscribe` or `onCancel`, is running. If the
   * hook emits and a subscriber throws, that `emit` does not throw into the hook. The error is
   * postponed for the call that ran the hook, such as `cancel` (T6).
   */
  private inHook = false;
  private backlog: Backlog | undefined = undefined;

  /** Whether an emit can be delivered at once: no delivery is running and there is no backlog. */
  get isClear(): boolean {
    // Every emit runs this check, and comparing with `false` is faster than `!this.delivering`.
    return this.delivering === false && this.backlog === undefined;
  }

  get isDelivering(): boolean {
    return this.delivering;
  }

  /**
   * Whether a job that is passed to `addLater` now would have to wait, either for the delivery in
   * progress or for a deferred emit.
   */
  get isBusy(): boolean {
    return this.delivering || this.backlog?.isWaiting === true;
  }

  /**
   * The oldest committed job in the backlog, if there is any. Usually this is the job that is being
   * delivered. However, a replay has no job, and neither has an emit that did not have to wait.
   * During such a delivery, any job returned here is still waiting for its own delivery.
   */
  get current(): Job | undefined {
    return this.backlog?.oldest;
  }

  /**
   * Returns the chain for a new job. A call during a delivery continues the chain of that delivery,
   * so that a feedback loop can be counted. Any other call gets a new chain.
   */
  nextChain(): Chain {
    return this.delivering ? (this.open().chain ??= new Chain()) : new Chain();
  }

  // Most emits go through `deliverDirectly`, and every subscribe goes through `admit`. Both methods
  // take a function and its arguments instead of a closure, so that the engine can inline the call.
  // Their `finally` blocks reset `delivering` even if the stack overflows in the library's own
  // code. Otherwise every later emit would wait forever.

  /**
   * Performs an emit without creating a job: calls `serve`, and then calls `leave` to deliver any
   * nested emits and throw any unhandled errors. The caller must first check that `isClear` is
   * true.
   */
  deliverDirectly<F>(serve: (feed: F, value: unknown) => void, feed: F, value: unknown): void {
    this.delivering = true;
    try {
      serve(feed, value);
    } finally {
      this.delivering = false;
    }
    this.leave();
  }

  /**
   * Calls `welcome`, which links a new subscriber and gives it its replay, and then calls `leave`.
   * The replay counts as a delivery, so an emit made during the replay waits until it is over (T4).
   */
  admit<S, N extends object, R>(
    welcome: (source: S, newcomer: N, replay: R) => void,
    source: S,
    newcomer: N,
    replay: R,
  ): void {
    const { delivering } = this;
    this.delivering = true;
    try {
      welcome(source, newcomer, replay);
    } finally {
      this.delivering = delivering;
      this.leave(newcomer);
    }
  }

  /**
   * Runs `steps` as if they were a single call on the event. The jobs that they commit are
   * delivered, and unhandled errors are thrown, only after `steps` has returned. If a delivery is
   * already in progress, both are left to the outermost call.
   */
  batch(steps: () => void): void {
    if (this.delivering) return steps();
    this.deliver(steps);
    this.leave();
  }

  /**
   * Runs a callback that calls hooks. An emit that a hook makes is delivered as usual, but does not
   * throw its unhandled errors into the hook. The caller must call `leave` later to throw them.
   */
  runHooks(task: () => void): void {
    const { inHook } = this;
    this.inHook = true;
    try {
      task();
    } finally {
      this.inHook = inHook;
    }
  }

  /**
   * Adds a sync emit or an end. Any deferred emits are committed first, because jobs must be
   * delivered in the order of their calls (T1). The caller must call `leave` to deliver the jobs.
   */
  addNow(job: Job): void {
    if (this.delivering) this.open().pushThroughAndCommit(job);
    else this.addFromOutside(job);
  }

  /**
   * Adds `job` behind all earlier jobs, without pushing deferred emits through. If `job` is itself
   * a deferred emit, a microtask is queued to deliver it (T8).
   */
  addLater(job: Job): void {
    const backlog = this.open();
    backlog.append(job);
    if (job.needsTurn) this.bookMicrotask(backlog);
  }

  /**
   * Commits `job` now. The job goes behind all committed jobs, but ahead of any uncommitted
   * deferred emits.
   */
  commit(job: Job): void {
    this.open().commit(job);
  }

  /** Keeps an unhandled error until the outermost call can throw it. */
  postpone(unhandled: PostponedError): void {
    (this.open().unhandled ??= []).push(unhandled);
  }

  get unhandled(): readonly PostponedError[] | undefined {
    return this.backlog?.unhandled;
  }

  /**
   * Must be called at the end of each call that may have added a job or postponed an error. During
   * a delivery it does nothing. Otherwise it delivers the committed jobs that no gate or unfinished
   * deferred emit blocks (T3). It then throws the unhandled errors (T6), except that they stay
   * postponed while a hook is running.
   * @param newcomer The new subscriber, if the call is `subscribe`. `leave` then throws only an
   * error that arose while that subscriber was given the end. Other errors are thrown from a
   * microtask.
   */
  leave(newcomer?: object): void {
    if (this.backlog !== undefined && this.delivering === false)
      this.finish(this.backlog, newcomer);
  }

  private addFromOutside(job: Job): void {
    const backlog = this.open();
    backlog.restartChains();
    // A commit can run user code, such as the clock of a history with `maxAge`. `delivering` is set
    // during the commit, so that an emit from that code waits like a nested emit.
    this.deliver(() => backlog.pushThroughAndCommit(job));
  }

  private finish(backlog: Backlog, newcomer: object | undefined): void {
    this.delivering = true;
    try {
      backlog.deliverAll();
    } finally {
      this.delivering = false;
    }
    if (this.inHook) return;
    const { unhandled } = backlog;
    backlog.unhandled = undefined;
    if (backlog.isEmpty) this.backlog = undefined;
    if (unhandled !== undefined) throwUnhandled(unhandled, newcomer, describeOrigins);
  }

  private deliver(task: () => void): void {
    this.delivering = true;
    try {
      task();
    } finally {
      this.delivering = false;
    }
  }

  private open(): Backlog {
    return (this.backlog ??= new Backlog());
  }

  private bookMicrotask(backlog: Backlog): void {
    const turn = backlog.bookTurn();
    queueMicrotask(() => this.runMicrotask(backlog, turn));
  }

  private runMicrotask(backlog: Backlog, turn: number): void {
    if (!backlog.owesTurn(turn)) return;
    if (this.delivering || this.inHook) {
      // Fake timers can run this microtask from inside a subscriber or a hook, where no turn can be
      // taken. Commit the deferred emits now, so that the call in progress delivers them.
      backlog.pushThrough();
      runPass();
    } else {
      this.batch(() => this.takeTurns(backlog, turn));
    }
  }

  /**
   * Takes every outstanding turn up to the number `turn`. That is normally a single turn. There are
   * more if earlier microtasks never ran, as happens when a test removes its fake timers.
   */
  private takeTurns(backlog: Backlog, turn: number): void {
    backlog.deliverAll();
    while (backlog.owesTurn(turn)) {
      if (backlog.deliverTurn()) this.bookMicrotask(backlog);
    }
  }
}
