import type { Feed } from '../../core/feed.js';
import { LastValue } from '../../core/history.js';
import { NONE } from '../../core/outcome.js';
import { pullOnce } from '../../core/pulled-history.js';
import type { DataOf } from '../../events/group-types.js';
import type { EventConsumer } from '../../events/receiver.js';
import type { StateConsumer } from '../../events/state.js';
import { isReadable, isState } from '../../foreign/readables.js';
import type { IReadable, IReadableState } from '../../receive/readable.js';
import { reject } from '../../support/checks.js';
import type { CombineInput } from './combine-input.js';
import { createCombineInput } from './combine-relay.js';
import { CombineRun, type Combiner } from './combine-run.js';
import { Operator } from '../life-cycle/operator.js';
import { readInputs, readOperatorOptions, type IOperatorOptions } from '../life-cycle/options.js';
import type { Run } from '../life-cycle/run.js';

/** The inputs of {@link combine}: an array or a record of events, consumers or other readables. */
export type Inputs<I> = object & { readonly [Key in keyof I]: IReadable<unknown> };

/** The value of a {@link combine}: an array or a record that has one value for each input. */
export type DataOfEach<I> = { -readonly [Key in keyof I]: DataOf<I[Key]> };

/** What {@link combine} returns: a state if all the inputs are states, and otherwise a consumer. */
export type Combined<I> = I extends { readonly [Key in keyof I]: IReadableState<unknown> }
  ? StateConsumer<DataOfEach<I>>
  : EventConsumer<DataOfEach<I>>;

/**
 * Combines the newest values of several events. An array of inputs gives an array of values, and a
 * record gives a record with the same keys.
 *
 * The first result comes when every input has a value. A new result follows whenever an input's
 * value changes, as compared with `Object.is`. If several inputs derive from one event through
 * `map`, `filter`, `distinct` or other `combine`s, an emit on that event gives at most one result,
 * which never mixes old and new values. That does not hold through other operators: one emit on `n`
 * gives two results in `combine([n, merge([n])])`.
 *
 * By default, a new subscriber receives the current result at once. The returned event completes
 * when all the inputs have completed, and fails when any input fails. While it has no subscribers,
 * its `lastEvent` is made from the `lastEvent` of each input.
 *
 * @throws A `TypeError` if an input has the option `maxSubs`.
 *
 * @example
 * ```ts
 * import { combine } from 'retained-events/operators';
 * const [width, height] = [new StateEvent(4), new StateEvent(3)];
 * combine({ width, height }).subscribe(console.log); // → { width: 4, height: 3 }
 * width.emit(5); // → { width: 5, height: 3 }
 * ```
 */
export function combine<const I extends Inputs<I>>(
  inputs: I,
  options?: IOperatorOptions,
): Combined<I> {
  if (typeof inputs !== 'object' || inputs === null || isReadable(inputs) || isOpaque(inputs)) {
    reject('inputs', 'an array or a record of events or consumers', inputs);
  }
  const named = readInputs('inputs', inputs);
  for (const [name, { feed }] of named) {
    if (feed.settings.maxSubs === undefined) continue;
    throw new TypeError(`Invalid "${name}": it has "maxSubs", and so may withhold values.`);
  }
  const sources = [...named.values()].map(createCombineInput);
  const operator = new Combine(sources, shapeOf(inputs), options);
  return operator.toConsumer(Object.values(inputs as object).every(isState));
}

/**
 * Whether `inputs` is an object such as a `Map`, a `Set` or a promise. Such an object has no keys
 * of its own, so without this check it would be mistaken for an empty record.
 */
function isOpaque(inputs: object): boolean {
  const isEmpty = !Array.isArray(inputs) && Object.keys(inputs).length === 0;
  return isEmpty && Object.prototype.toString.call(inputs) !== '[object Object]';
}

type Shape = (values: readonly unknown[]) => unknown;

function shapeOf(inputs: object): Shape {
  if (Array.isArray(inputs)) return (values) => values.slice();
  const keys = Object.keys(inputs);
  // Each result starts as a copy of `blank`, which has every key as an own property. Otherwise,
  // assigning to a key named "__proto__" would set the result's prototype.
  const blank = Object.fromEntries(keys.map((key): [string, unknown] => [key, undefined]));
  return (values) => {
    const record = { ...blank };
    for (let index = 0; index < keys.length; index++) record[keys[index]] = values[index];
    return record;
  };
}

const ranks = new WeakMap<Feed, number>();

class Combine extends Operator implements Combiner {
  readonly rank: number;
  /** The input values from which `lastResult` was made. */
  private readonly lastValues: unknown[];
  private lastResult: unknown = NONE;
  private starting: CombineRun | undefined = undefined;

  constructor(
    protected override readonly inputs: readonly CombineInput[],
    private readonly shape: Shape,
    options: IOperatorOptions | undefined,
  ) {
    const restarts = inputs.some(({ feed }) => feed.restarts);
    const settings = { ...readOperatorOptions(options), replay: 1, restarts };
    super(inputs, settings, (operator) => new CombineHistory(operator as Combine));
    this.rank = 1 + inputs.reduce((rank, { feed }) => Math.max(rank, ranks.get(feed) ?? 0), 0);
    this.lastValues = inputs.map(() => NONE);
    ranks.set(this.feed, this.rank);
  }

  protected start(run: Run): () => void {
    const started = (this.starting = new CombineRun(this, run, this.inputs));
    return () => {
      this.startFrom(this.resultOf(started.values));
      if (started.end !== undefined) run.finish(started.end);
      this.starting = undefined;
    };
  }

  /**
   * Unlike other operators, a `combine` keeps its last result when it becomes idle. The next read
   * replaces that result only if an input has changed, so readers keep getting the same object.
   */
  protected override forgetLastValue(): void {
    this.starting = undefined;
  }

  resultOf(values: readonly unknown[]): unknown {
    const { lastValues } = this;
    let isComplete = true;
    let differs = this.lastResult === NONE;
    for (let index = 0; index < values.length; index++) {
      if (values[index] === NONE) isComplete = false;
      if (!Object.is(values[index], lastValues[index])) differs = true;
      lastValues[index] = values[index];
    }
    if (differs) this.lastResult = isComplete ? this.shape(values) : NONE;
    return this.lastResult;
  }

  /**
   * Whether a read must work out the result from the inputs. That is so while the `combine` is
   * idle, and while its run is still subscribing to the inputs.
   */
  get mustPull(): boolean {
    return this.isIdle || this.run!.isStarting;
  }

  pull(): void {
    const given = this.isIdle ? undefined : this.starting!.values;
    const values = this.inputs.map((input, index) =>
      given === undefined || given[index] === NONE ? input.read() : given[index],
    );
    this.startFrom(this.resultOf(values));
  }
}

/**
 * The history of a `combine`. The history of most other operators keeps nothing while the operator
 * is idle. This history stores the result that it pulls, so that readers get the same object until
 * an input changes.
 */
class CombineHistory extends LastValue {
  constructor(private readonly combine: Combine) {
    super();
  }

  override refresh(): void {
    if (this.combine.mustPull) pullOnce(this.combine);
  }
}
