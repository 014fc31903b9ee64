// What `debounce` and `throttle` share: they pass a source's own values on, only later and fewer.
import type { Memo } from '../core/history.js';
import { isFull } from '../core/max-subs.js';
import { NONE } from '../core/outcome.js';
import { PulledHistory, type Puller } from '../core/pulled-history.js';
import type { Settings } from '../core/settings.js';
import type { Source } from '../core/source.js';
import { learnDefaultReplay } from '../foreign/bridge.js';
import { asRead, readLast, readLastIfAny } from '../receive/read.js';
import { Operator } from './operator.js';
import { Pacer } from './pacer.js';
import type { Run } from './run.js';

/** Returns what to do in one run, each time that its pacer has been given a value to hold. */
type Policy = (pacer: Pacer) => () => void;

export class Paced extends Operator implements Puller {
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
      (operator) => new PulledHistory(operator as Paced),
    );
  }

  pull(): unknown {
    return readLast(this.inputs[0]);
  }

  memoOfInput(): Memo | undefined {
    const [{ feed, view }] = this.inputs;
    feed.history.refresh();
    // A `takeUntil` loses its value when it stops, though its source's history does not change.
    return view?.stopped ? undefined : feed.history.memo;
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
