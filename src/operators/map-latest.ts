import { COMPLETED, failure } from '../core/outcome.js';
import type { Source } from '../core/source.js';
import type { EventConsumer } from '../events/receiver.js';
import { inputOf } from '../receive/bridge.js';
import type { IReadable } from '../receive/readable.js';
import type { IAbortSignal } from '../support/abort.js';
import { isThenable, requireFunction } from '../support/checks.js';
import { runApart } from '../support/host.js';
import { Operator } from './operator.js';
import { readOperatorOptions, type IOperatorOptions } from './options.js';
import type { Run } from './run.js';

/** The platform's `AbortSignal` where that is declared, so that `fetch` takes it. */
export type TaskSignal =
  typeof globalThis extends Record<'AbortSignal', Record<'prototype', infer Signal>>
    ? Signal
    : IAbortSignal;

type Task = (data: unknown, signal: IAbortSignal) => unknown;

/**
 * Runs `task` for each value, and gives the result for the newest: at once, if it is no promise.
 * A newer value aborts the running task's `signal`, and its result or rejection is dropped.
 * Any other throw or rejection is a failure.
 *
 * @example
 * ```ts
 * import { mapLatest } from 'retained-events/operators';
 * const query = new SubEvent<string>();
 * mapLatest(query, async (text) => `results for ${text}`).subscribe(console.log);
 * query.emit('a').emit('ab'); // → results for ab
 * ```
 */
export function mapLatest<T, R>(
  source: IReadable<T>,
  task: (data: T, signal: TaskSignal) => R,
  options?: IOperatorOptions,
): EventConsumer<Awaited<R>> {
  const input = inputOf(source, 'source');
  return new MapLatest(input, requireFunction('task', task as Task), options).toConsumer(false);
}

class MapLatest extends Operator {
  constructor(
    input: Source,
    private readonly task: Task,
    options: IOperatorOptions | undefined,
  ) {
    const replay = (): number => Math.min(1, input.feed.usualReplay);
    super([input], { ...readOperatorOptions(options), replay });
  }

  protected start(run: Run): void {
    const latest = new LatestTask(run, this.task);
    run.onStop(() => latest.abort());
    run.follow(this.inputs[0], undefined, {
      onReplay: (value) => latest.start(value, (result) => this.startFrom(result)),
      next: (value) => latest.start(value, (result) => run.emit(result)),
      complete: () => latest.completeWhenDone(),
    });
  }
}

class LatestTask {
  private running: InstanceType<typeof AbortController> | undefined;
  private isLast = false;

  constructor(
    private readonly run: Run,
    private readonly task: Task,
  ) {}

  /** @param sendAtOnce Takes a result that is no promise. */
  start(value: unknown, sendAtOnce: (result: unknown) => void): void {
    const { run, task } = this;
    this.abort();
    // An abort listener may have cancelled the last subscriber.
    if (!run.isOpen) return;
    const own = (this.running = new AbortController());
    const ifLatest = (use: (outcome: unknown) => void) => (outcome: unknown) => {
      if (this.running !== own) return;
      this.running = undefined;
      use(outcome);
    };
    const fail = ifLatest((reason) => run.finish(failure(reason)));
    const send = ifLatest((result) => (this.isLast ? run.finishWith(result) : run.emit(result)));

    let result: unknown;
    try {
      result = task(value, own.signal);
      if (isThenable(result)) return settle(result, send, fail);
    } catch (error) {
      return fail(error);
    }
    ifLatest(sendAtOnce)(result);
  }

  completeWhenDone(): void {
    this.isLast = true;
    if (this.running === undefined) this.run.finish(COMPLETED);
  }

  abort(): void {
    const { running } = this;
    this.running = undefined;
    running?.abort();
  }
}

/** What the handlers throw is a subscriber's error, and so is uncaught, not a rejection. */
function settle(
  promise: PromiseLike<unknown>,
  onResult: (result: unknown) => void,
  onRejection: (reason: unknown) => void,
): void {
  Promise.resolve(promise).then(
    (result) => runApart(() => onResult(result)),
    (reason) => runApart(() => onRejection(reason)),
  );
}
