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
 * The progress of the newest request of a {@link resource}, as `{ status, value, error }`. While
 * `status` is `'loading'` or `'failed'`, `value` is the last successful result, if there is one.
 * That result may belong to an earlier request.
 *
 * @typeParam R The task's result.
 */
export type Resource<R> =
  | Status<'idle', undefined>
  | Status<'loading', R | undefined>
  | Status<'ready', R>
  | Status<'failed', R | undefined, unknown>;

// This is no interface, because a user's declarations can spell out a type that is not exported.
type Status<Name, Value, Reason = undefined> = {
  readonly status: Name;
  readonly value: Value;
  readonly error: Reason;
};

/** Options of {@link resource}. */
export interface IResourceOptions extends IOperatorOptions {
  /**
   * Each time this event emits, the task runs again for the newest request, if there has been a
   * request. A reload aborts a task that is still running.
   */
  reloadOn?: IReadable<unknown>;
}

/**
 * Loads data by running `task` for each value of `source`, and returns a state of objects
 * `{ status, value, error }`. `status` is `'idle'`, `'loading'`, `'ready'` or `'failed'`, and
 * `value` is the task's result. To use it safely:
 *
 * - **For private data, make a new resource for each user with {@link switchLatest}**, as in the
 *   first example. A resource keeps its last result in `value` while the next request loads or
 *   fails, so a shared resource would show one user's data to the next user.
 * - **Create the resource outside of rendering.** A resource that is created during a render is new
 *   at each render, and can send requests without end.
 * - **Keep a subscriber for as long as you need the result.** A resource runs only while it has a
 *   subscriber. When the last subscriber leaves, the task is aborted and the result is forgotten,
 *   so the next subscriber loads again. Merely reading the state does not start a task.
 *
 * Each value of `source` is a request. A newer request aborts the `signal` of the running task. If
 * a task throws or rejects, `status` becomes `'failed'`, and later requests still run. While the
 * resource has no subscribers, `status` is `'loading'` if `source` would replay a request, and
 * otherwise `'idle'`.
 *
 * @example
 * ```ts
 * import { resource, switchLatest } from 'retained-events/operators';
 * const userId = new StateEvent<number | null>(1);
 * const signedOut = new StateEvent({ status: 'idle', value: undefined });
 * const loadMail = async (id: number) => `mail of user ${id}`;
 * // Each user gets a new resource, so no result is carried over to the next user.
 * const mail = switchLatest(userId, (id) =>
 *   id === null ? signedOut : resource(new StateEvent(id), loadMail),
 * );
 * mail.subscribe(({ status, value }) => console.log(status, value)); // → loading undefined
 * await mail.waitFor(({ status }) => status === 'ready'); // → ready mail of user 1
 * userId.emit(2); // → loading undefined
 * userId.emit(null); // → idle undefined
 * ```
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
  // These two objects are reused, so that the first subscriber receives the same object that a read
  // returned while the resource was idle. A new object would look like a change to a component.
  private readonly idle = stateOf('idle');
  private readonly firstLoading = stateOf('loading');

  /** @param inputs The source, followed by the `reloadOn` event if that option was given. */
  constructor(
    inputs: readonly Source[],
    settings: Partial<Settings>,
    private readonly task: Task,
    private readonly isSourceState: boolean,
  ) {
    super(inputs, { ...settings, replay: 1 }, (operator) => new PulledHistory(operator as Loader));
  }

  /**
   * Returns the state that a first subscriber would receive, assuming that the task returns a
   * promise. The status is `'loading'` if the source would replay a request, and otherwise
   * `'idle'`.
   */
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

    // Set the value before subscribing, because an input's `onSubscribe` hook may read the
    // resource.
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
