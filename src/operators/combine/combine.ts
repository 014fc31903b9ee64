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

/** An array or a record, of events, consumers, views and other readables. */
export type Inputs<I> = object & { readonly [Key in keyof I]: IReadable<unknown> };

/** The inputs' values, in the inputs' shape. */
export type DataOfEach<I> = { -readonly [Key in keyof I]: DataOf<I[Key]> };

/** What {@link combine} returns: a state, if all inputs are states. */
export type Combined<I> = I extends { readonly [Key in keyof I]: IReadableState<unknown> }
  ? StateConsumer<DataOfEach<I>>
  : EventConsumer<DataOfEach<I>>;

/**
 * Gives the inputs' values, in the same shape, once each has one, and again whenever one differs.
 * One emit gives at most one result, and never a mix of old and new values. It replays by default,
 * and completes when all inputs have.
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

/** A `Map`, a `Set` or a promise has no keys, and must not pass for an empty record. */
function isOpaque(inputs: object): boolean {
  const isEmpty = !Array.isArray(inputs) && Object.keys(inputs).length === 0;
  return isEmpty && Object.prototype.toString.call(inputs) !== '[object Object]';
}

type Shape = (values: readonly unknown[]) => unknown;

function shapeOf(inputs: object): Shape {
  if (Array.isArray(inputs)) return (values) => values.slice();
  const keys = Object.keys(inputs);
  // Own properties to begin with, so that assigning to "__proto__" sets a value.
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
  /** What the last result was made from. */
  private readonly lastValues: unknown[];
  private lastResult: unknown = NONE;
  private starting: CombineRun | undefined = undefined;

  constructor(
    protected override readonly inputs: readonly CombineInput[],
    private readonly shape: Shape,
    options: IOperatorOptions | undefined,
  ) {
    const settings = { ...readOperatorOptions(options), replay: 1 };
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

  /** The last result stays until the next read, so that a reader gets one reference until an input changes. */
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

  /** Until it follows all of its inputs. */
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

/** A combine keeps the result that it has pulled, so that readers get one object until an input changes. */
class CombineHistory extends LastValue {
  constructor(private readonly combine: Combine) {
    super();
  }

  override refresh(): void {
    if (this.combine.mustPull) pullOnce(this.combine);
  }
}
