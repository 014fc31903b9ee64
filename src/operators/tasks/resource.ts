import { NONE } from '../../core/outcome.js';
import { PulledHistory, type Puller } from '../../core/pulled-history.js';
import type { Settings } from '../../core/settings.js';
import type { Source } from '../../core/source.js';
import type { StateConsumer } from '../../events/state.js';
import { inputOf } from '../../foreign/bridge.js';
import { isState } from '../../foreign/readables.js';
import { readLastIfAny } from '../../receive/read.js';
import type { IReadable } from '../../receive/readable.js';
import { requireFunction } from '../../support/checks.js';
import { LatestTask, type Task, type TaskSignal } from './latest-task.js';
import { Operator } from '../life-cycle/operator.js';
import { readOperatorOptions, type IOperatorOptions } from '../life-cycle/options.js';
import type { Run } from '../life-cycle/run.js';

/**
 * How the newest request of a {@link resource} is going, as `{ status, value, error }`. While it is
 * `'loading'` or has `'failed'`, `value` is the last result, if there is one.
 *
 * @typeParam R The task's result.
 */
export type Resource<R> =
  | Status<'idle', undefined>
  | Status<'loading', R | undefined>
  | Status<'ready', R>
  | Status<'failed', R | undefined, unknown>;

interface Status<Name, Value, Reason = undefined> {
  readonly status: Name;
  readonly value: Value;
  readonly error: Reason;
}

/** Options of {@link resource}. */
export interface IResourceOptions extends IOperatorOptions {
  /** Each later value of this runs the task again for the newest request, if there is one. */
  reloadOn?: IReadable<unknown>;
}

/**
 * Runs `task` for each value, and is the state of the newest request: `'idle'`, `'loading'`,
 * `'ready'` or `'failed'`. A newer value aborts the running task's `signal`. A failed request does
 * not end it.
 *
 * @example
 * ```ts
 * import { resource } from 'retained-events/operators';
 * const user = resource(new StateEvent(7), async (id) => `user ${id}`);
 * user.subscribe(({ status, value }) => console.log(status, value));
 * // → loading undefined
 * // → ready user 7
 * ```
 */
export function resource<T, R>(
  source: IReadable<T>,
  task: (data: T, signal: TaskSignal) => R,
  options?: IResourceOptions,
): StateConsumer<Resource<Awaited<R>>> {
  const inputs = [inputOf(source, 'source')];
  requireFunction('task', task);
  const settings = readOperatorOptions(options);
  const reloadOn = options?.reloadOn;
  if (reloadOn !== undefined && reloadOn !== null) inputs.push(inputOf(reloadOn, 'reloadOn'));
  return new Loader(inputs, settings, task as Task, isState(source)).toConsumer(true);
}

function stateOf(status: string, value?: unknown, error?: unknown): Resource<unknown> {
  return { status, value, error } as Resource<unknown>;
}

class Loader extends Operator implements Puller {
  // Kept, so that a first subscriber gets the very object that was read before it came.
  private readonly idle = stateOf('idle');
  private readonly firstLoading = stateOf('loading');

  /** @param inputs The source, and then `reloadOn` if there is one. */
  constructor(
    inputs: readonly Source[],
    settings: Partial<Settings>,
    private readonly task: Task,
    private readonly isSourceState: boolean,
  ) {
    super(inputs, { ...settings, replay: 1 }, (operator) => new PulledHistory(operator as Loader));
  }

  /** Shows what a first subscriber would start with, if the task takes time. */
  pull(): unknown {
    const [source] = this.inputs;
    const hasRequest = readLastIfAny(source) !== NONE;
    const isDue = hasRequest && (this.isSourceState || source.feed.defaultReplay > 0);
    return isDue ? this.firstLoading : this.idle;
  }

  protected start(run: Run): () => void {
    const [source, reloadOn] = this.inputs;
    let request: unknown = NONE;
    let result: unknown;
    let isReplayed = false;
    let openInputs = this.inputs.length;
    const latest = new LatestTask(run, this.task, {
      ofResult: (value) => stateOf('ready', (result = value)),
      ofFailure: (reason) => stateOf('failed', result, reason),
      ofPending: () => stateOf('loading', result),
    });
    const complete = (): void => {
      if (--openInputs === 0) latest.completeWhenDone();
    };

    // Now, since a hook of an input may read the state.
    this.feed.history.add(this.isSourceState ? this.firstLoading : this.idle);
    run.follow(source, undefined, {
      onReplay: (data) => {
        isReplayed = true;
        latest.start((request = data), (state) => this.startWith(state as Resource<unknown>));
      },
      next: (data) => latest.start((request = data)),
      complete,
    });
    if (reloadOn !== undefined) {
      run.follow(reloadOn, 0, { next: () => request !== NONE && latest.start(request), complete });
    }
    return () => isReplayed || this.startFrom(this.idle);
  }

  private startWith(state: Resource<unknown>): void {
    const isFirstLoading = state.status === 'loading' && state.value === undefined;
    this.startFrom(isFirstLoading ? this.firstLoading : state);
  }
}
