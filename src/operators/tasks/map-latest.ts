import type { Source } from '../../core/source.js';
import type { EventConsumer } from '../../events/receiver.js';
import { inputOf } from '../../foreign/bridge.js';
import type { IReadable } from '../../receive/readable.js';
import { requireFunction } from '../../support/checks.js';
import { LatestTask, type Task, type TaskSignal } from './latest-task.js';
import { Operator } from '../life-cycle/operator.js';
import { readOperatorOptions, type IOperatorOptions } from '../life-cycle/options.js';
import type { Run } from '../life-cycle/run.js';

/**
 * Runs `task` for each value of `source`, and emits the result for the newest value. If `task`
 * returns a promise, the result is emitted when the promise resolves. Any other result is emitted
 * at once. While the returned event has no subscribers, no task runs, and `lastEvent` is
 * `undefined`.
 *
 * A newer value aborts the `signal` of the running task, and that task's result or rejection is
 * ignored. The `signal` of a task that has finished is never aborted. When `source` completes, the
 * returned event waits for the running task, and then completes. If the newest task throws or
 * rejects, the returned event fails, which ends its subscriptions. For a UI, use {@link resource},
 * which reports a failure and keeps working.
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
    const latest = new LatestTask(run, this.task, { ofResult: (result) => result });
    run.follow(this.inputs[0], undefined, {
      onReplay: (data) => latest.start(data, (result) => this.startFrom(result)),
      next: (data) => latest.start(data),
      complete: () => latest.completeWhenDone(),
    });
  }
}
