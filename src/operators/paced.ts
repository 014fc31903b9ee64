// What `debounce` and `throttle` share: they pass a source's own values on, only later and fewer.
import { LastValue, type Memo } from '../core/history.js';
import { isFull } from '../core/max-subs.js';
import { NONE } from '../core/outcome.js';
import type { Settings } from '../core/settings.js';
import type { Source } from '../core/source.js';
import { learnDefaultReplay } from '../foreign/bridge.js';
import { asRead, readLastIfAny } from '../receive/read.js';
import { Operator } from './operator.js';
import { Pacer } from './pacer.js';
import type { Run } from './run.js';

/** Returns what to do in one run, each time that its pacer has been given a value to hold. */
type Policy = (pacer: Pacer) => () => void;

export class Paced extends Operator {
  constructor(
    input: Source,
    settings: Partial<Settings>,
    private readonly policy: Policy,
    private readonly replaysAsInput = true,
  ) {
    const replay = (): number => Math.min(1, input.feed.usualReplay);
    super(
      [input],
      { ...settings, replay: replaysAsInput ? replay : 0 },
      (operator) => new PacedHistory(operator, input),
    );
  }

  protected start(run: Run): () => void {
    const [input] = this.inputs;
    const pacer = new Pacer(run);
    const onValue = this.policy(pacer);
    // Now, since a hook of the input may read the operator, or subscribe to it.
    this.feed.history.add(readLastIfAny(input));
    // One who waits in line gets no replay, but a state must not be without a value.
    let keepsValue = isFull(input.feed);
    run.follow(input, 1, {
      onReplay: (value) => {
        keepsValue = true;
        if (this.replaysAsInput) learnDefaultReplay(input);
        this.startFrom(asRead(input, value));
      },
      next: (value) => {
        if (this.replaysAsInput) learnDefaultReplay(input);
        pacer.hold(value);
        onValue();
      },
      complete: () => pacer.complete(),
    });
    return () => keepsValue || this.startFrom(NONE);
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
