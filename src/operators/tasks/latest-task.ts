// What `mapLatest` and `resource` share: one task at a time, of which only the newest counts.
import { COMPLETED } from '../../core/outcome.js';
import type { IAbortSignal } from '../../support/abort.js';
import { isThenable } from '../../support/checks.js';
import { runApart } from '../../support/host.js';
import type { Run } from '../life-cycle/run.js';

/** The platform's `AbortSignal` where that is declared, so that `fetch` takes it. */
export type TaskSignal =
  typeof globalThis extends Record<'AbortSignal', Record<'prototype', infer Signal>>
    ? Signal
    : IAbortSignal;

/** @internal */
export type Task = (data: unknown, signal: IAbortSignal) => unknown;

/** The value that the operator gives for each thing that becomes of its newest task. */
interface Reports {
  ofResult(result: unknown): unknown;
  /** Without it, the run fails. */
  ofFailure?(reason: unknown): unknown;
  /** For a task that has returned a promise. Without it, nothing is given. */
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

  /** @param sendAtOnce Takes what is known before this returns. */
  start(data: unknown, sendAtOnce: Send = this.emit): void {
    const { task, reports } = this;
    const own = new AbortController();
    this.replaceRunning(own);
    // An abort listener may have cancelled the last subscriber, or started a newer task.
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
    // What these throw is a subscriber's error, and so is uncaught, not a rejection.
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
