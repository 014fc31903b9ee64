// Orders the deliveries of one event, and owns its calls: entering, leaving and the final throw.
import { Backlog, type Job } from './backlog.js';
import { Chain } from './chain.js';
import { describeOrigins, type PostponedError } from './origins.js';
import { runPass } from './pass.js';
import { throwUnhandled } from './unhandled.js';

export class Dispatcher {
  /** Whether subscribers are being served, so that an emit has to wait (T3). */
  private delivering = false;
  /** Whether a hook is running, so that errors have to wait for the call that ran it (T6). */
  private inHook = false;
  private backlog: Backlog | undefined = undefined;

  /** Whether a new emit has nothing ahead of it. */
  get isClear(): boolean {
    // Compared with `false`, because a test for truth is slower on the hot path.
    return this.delivering === false && this.backlog === undefined;
  }

  get isDelivering(): boolean {
    return this.delivering;
  }

  /** Whether a job that does not push others through would have to wait. */
  get isBusy(): boolean {
    return this.delivering || this.backlog?.isWaiting === true;
  }

  /** The job that is being delivered, unless that is a replay or an emit that never waited. */
  get current(): Job | undefined {
    return this.backlog?.oldest;
  }

  /** The chain for a new job: a nested call carries one on, and an outside call starts one. */
  nextChain(): Chain {
    return this.delivering ? (this.open().chain ??= new Chain()) : new Chain();
  }

  // The two hot calls have a method each, and take arguments and not closures, so that the engine
  // can inline them. `finally` keeps the event usable after a stack overflow in our own frames.

  /** The whole call for an emit that needs no job. Check `isClear` first. */
  deliverDirectly<F>(serve: (feed: F, value: unknown) => void, feed: F, value: unknown): void {
    this.delivering = true;
    try {
      serve(feed, value);
    } finally {
      this.delivering = false;
    }
    this.leave();
  }

  /** The rest of a `subscribe` call, whose replay counts as a delivery (T4). */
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

  /** One call for several steps. What they commit is delivered, and thrown, after the last. */
  batch(steps: () => void): void {
    if (this.delivering) return steps();
    this.deliver(steps);
    this.leave();
  }

  /** Runs hooks. Their emits are delivered as ever, but no error is thrown into them. */
  runHooks(task: () => void): void {
    const { inHook } = this;
    this.inHook = true;
    try {
      task();
    } finally {
      this.inHook = inHook;
    }
  }

  /** T1: a sync emit or an end pushes all earlier emits through, and is committed behind them. */
  addNow(job: Job): void {
    if (this.delivering) this.open().pushThroughAndCommit(job);
    else this.addFromOutside(job);
  }

  /** T8: puts `job` behind all earlier ones, and leaves those to their microtasks. */
  addLater(job: Job): void {
    const backlog = this.open();
    backlog.append(job);
    if (job.needsTurn) this.bookMicrotask(backlog);
  }

  /** Commits `job` right behind the newest that is committed. */
  commit(job: Job): void {
    this.open().commit(job);
  }

  /** Keeps an error for the outermost call. */
  postpone(unhandled: PostponedError): void {
    (this.open().unhandled ??= []).push(unhandled);
  }

  get unhandled(): readonly PostponedError[] | undefined {
    return this.backlog?.unhandled;
  }

  /**
   * Ends every call. The outermost one delivers what is due (T3), and then throws what nobody
   * handled (T6). `subscribe` passes its `newcomer`.
   */
  leave(newcomer?: object): void {
    if (this.backlog !== undefined && this.delivering === false)
      this.finish(this.backlog, newcomer);
  }

  private addFromOutside(job: Job): void {
    const backlog = this.open();
    backlog.restartChains();
    // As a delivery, because a commit can run user code, such as a clock.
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
      // Fake timers can run a microtask in the middle of a call, which then has to do the work.
      backlog.pushThrough();
      runPass();
    } else {
      this.batch(() => this.takeTurns(backlog, turn));
    }
  }

  /** More than one if earlier microtasks were lost, as they are when fake timers are removed. */
  private takeTurns(backlog: Backlog, turn: number): void {
    backlog.deliverAll();
    while (backlog.owesTurn(turn)) {
      if (backlog.deliverTurn()) this.bookMicrotask(backlog);
    }
  }
}
