// What `debounce` and `throttle` share: they pass a source's own values on, only later and fewer.
import { LastValue, type Memo } from '../core/history.js';
import { isFull } from '../core/max-subs.js';
import { COMPLETED, NONE } from '../core/outcome.js';
import type { Source } from '../core/source.js';
import { hasValue, inputOf } from '../receive/bridge.js';
import { asRead, readLast } from '../receive/read.js';
import { requireDuration } from '../support/checks.js';
import { startTimer } from '../support/host.js';
import { Operator } from './operator.js';
import { readOperatorOptions, type IOperatorOptions } from './options.js';
import type { Run } from './run.js';

/** One timer, and the one value that waits for it. */
export class Pacer {
  private pending: unknown = NONE;
  private stopTimer: (() => void) | undefined;

  constructor(
    private readonly run: Run,
    private readonly ms: number,
  ) {
    run.onStop(() => {
      this.stopTimer?.();
      this.pending = NONE;
    });
  }

  get isTiming(): boolean {
    return this.stopTimer !== undefined;
  }

  get hasPending(): boolean {
    return this.pending !== NONE;
  }

  hold(value: unknown): void {
    this.pending = value;
  }

  restartTimer(task: () => void): void {
    this.stopTimer?.();
    this.stopTimer = startTimer(this.ms, () => {
      this.stopTimer = undefined;
      task();
    });
  }

  sendPending(): void {
    this.run.emit(this.takePending());
  }

  complete(): void {
    if (this.hasPending) this.run.finishWith(this.takePending());
    else this.run.finish(COMPLETED);
  }

  private takePending(): unknown {
    const { pending } = this;
    this.pending = NONE;
    return pending;
  }
}

/** @param onValue Decides what becomes of the value that the pacer has just been given to hold. */
export function pace<C>(
  source: object,
  ms: number,
  options: IOperatorOptions | undefined,
  onValue: (pacer: Pacer) => void,
): C {
  const input = inputOf(source, 'source');
  const paced = new Paced(input, requireDuration('ms', ms), options, onValue);
  return paced.toConsumer(hasValue(source));
}

/** A feed that gives each value of `input` at once, as an emit of its own. */
export function relayOf(input: Source): Source {
  return new Paced(input, 0, undefined, (pacer) => pacer.sendPending()).feed;
}

class Paced extends Operator {
  constructor(
    input: Source,
    private readonly ms: number,
    options: IOperatorOptions | undefined,
    private readonly onValue: (pacer: Pacer) => void,
  ) {
    const replay = (): number => Math.min(1, input.feed.usualReplay);
    const settings = { ...readOperatorOptions(options), replay };
    super([input], settings, (operator) => new PacedHistory(operator, input));
  }

  protected start(run: Run): () => void {
    const [input] = this.inputs;
    const pacer = new Pacer(run, this.ms);
    // Now, since a hook of the input may read the operator, or subscribe to it.
    this.feed.history.add(readLastIfAny(input));
    // One who waits in line gets no replay, but a state must not be without a value.
    let keepsValue = isFull(input.feed);
    run.follow(input, 1, {
      onReplay: (value) => {
        keepsValue = true;
        this.startFrom(asRead(input, value));
      },
      next: (value) => {
        pacer.hold(value);
        this.onValue(pacer);
      },
      complete: () => pacer.complete(),
    });
    return () => keepsValue || this.startFrom(NONE);
  }
}

/** What the input's view throws is left for the subscription to meet. */
function readLastIfAny(input: Source): unknown {
  try {
    return readLast(input);
  } catch {
    return NONE;
  }
}

/** While the operator is idle, it shows the input's last value without keeping it. */
class PacedHistory extends LastValue {
  constructor(
    private readonly operator: Operator,
    private readonly input: Source,
  ) {
    super();
  }

  override get size(): number {
    return this.recall(0) === NONE ? 0 : 1;
  }

  override recall(back: number): unknown {
    if (back > 0 || !this.operator.isIdle) return super.recall(back);
    const { feed, view } = this.input;
    return view === undefined ? feed.history.recall(0) : view.last();
  }

  override newest(count: number): unknown[] {
    return count > 0 && this.size > 0 ? [this.recall(0)] : [];
  }

  override refresh(): void {
    if (this.operator.isIdle) this.input.feed.history.refresh();
  }

  override get memo(): Memo {
    const { feed, view } = this.input;
    return this.operator.isIdle && !view?.stopped ? feed.history.memo : super.memo;
  }
}
