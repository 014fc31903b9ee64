// Runs the tasks of `mapLatest` and `resource`. Starting a task aborts the previous task, and only
// the outcome of the newest task is reported.
import { COMPLETED } from '../../core/outcome.js';
import type { IAbortSignal } from '../../support/abort.js';
import { isThenable } from '../../support/checks.js';
import { runApart } from '../../support/host.js';
import type { Run } from '../life-cycle/run.js';

/**
 * The type of the signal that a task receives. If your project's types declare `AbortSignal`, this
 * is that type, so you can pass the signal to `fetch`.
 */
export type TaskSignal =
  typeof globalThis extends Record<'AbortSignal', Record<'prototype', infer Signal>>
    ? Signal
    : IAbortSignal;

/** @internal */
export type Task = (data: unknown, signal: IAbortSignal) => unknown;

/** Functions that turn each outcome of the newest task into the value that the operator emits. */
interface Reports {
  ofResult(result: unknown): unknown;
  /**
   * Returns the value for a task that threw or rejected. If this method is absent, the run fails.
   */
  ofFailure?(reason: unknown): unknown;
  /**
   * Returns the value to emit when a task has returned a promise. If this method is absent, nothing
   * is emitted until the promise settles.
   */
  ofPending?(): unknown;
}

type Send = (value: unknown) => void;

/** @internal */
export class LatestTask {
  private running: InstanceType<typeof AbortController> | undefined;
  private isLast = false;

  constructor(
    private readonly run: Run,
    private readonly task: Task,
    private readonly reports: Reports,
  ) {
    run.onStop(() => this.replaceRunning(undefined));
  }

  /**
   * Aborts the running task, if there is one, and runs the task for `data`.
   * @param sendAtOnce Receives the value that is known before this method returns: the outcome of a
   * synchronous task, or the value of `ofPending`. The outcome of a promise is not passed to
   * `sendAtOnce`, but to `run.emit`. An outcome that ends the run is sent with that end instead.
   */
  start(data: unknown, sendAtOnce: Send = this.emit): void {
    const { task, reports } = this;
    const own = new AbortController();
    this.replaceRunning(own);
    // Aborting the previous task ran its abort listeners. A listener may have cancelled the last
    // subscriber or started a newer task, and in both cases the task for `data` must not be
    // started.
    if (this.running !== own || !this.run.isOpen) return;

    let result: unknown;
    let promise: Promise<unknown> | undefined;
    try {
      result = task(data, own.signal);
      if (isThenable(result)) promise = Promise.resolve(result);
    } catch (error) {
      return this.fail(own, error, sendAtOnce);
    }
    if (promise === undefined) return this.succeed(own, result, sendAtOnce);
    // `succeed` and `fail` throw the unhandled errors of the operator's subscribers. `runApart`
    // reports such an error as an uncaught exception, and not as an unhandled rejection.
    promise.then(
      (value) => runApart(() => this.succeed(own, value, this.emit)),
      (reason) => runApart(() => this.fail(own, reason, this.emit)),
    );
    if (reports.ofPending && this.running === own) sendAtOnce(reports.ofPending());
  }

  completeWhenDone(): void {
    this.isLast = true;
    if (this.running === undefined) this.run.finish(COMPLETED);
  }

  private readonly emit: Send = (value) => this.run.emit(value);

  private replaceRunning(next: LatestTask['running']): void {
    const previous = this.running;
    this.running = next;
    previous?.abort();
  }

  private succeed(own: object, result: unknown, send: Send): void {
    if (this.running === own) this.settle(this.reports.ofResult(result), send);
  }

  private fail(own: object, reason: unknown, send: Send): void {
    if (this.running !== own) return;
    if (this.reports.ofFailure) return this.settle(this.reports.ofFailure(reason), send);
    this.running = undefined;
    this.run.fail(reason);
  }

  private settle(value: unknown, send: Send): void {
    this.running = undefined;
    if (this.isLast) this.run.finishWith(value);
    else send(value);
  }
}
