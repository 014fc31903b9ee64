import type { Memo } from '../../core/history.js';
import { isFull } from '../../core/max-subs.js';
import { NONE } from '../../core/outcome.js';
import { PulledHistory, type Puller } from '../../core/pulled-history.js';
import type { Settings } from '../../core/settings.js';
import type { Source } from '../../core/source.js';
import { asRead, readLast, readLastIfAny } from '../../receive/read.js';
import type { Follower } from './input-observer.js';
import { Operator } from './operator.js';
import type { Run } from './run.js';

/** An operator that passes on the values of its one input, and shows that input's value while idle. */
export abstract class PassThrough extends Operator implements Puller {
  constructor(input: Source, settings: Partial<Settings>) {
    super([input], settings, (operator) => new PulledHistory(operator as PassThrough));
  }

  /** Says what `run` does with the input's later values and with its completion. */
  protected abstract createFollower(run: Run): Follower;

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
    const follower = this.createFollower(run);
    // Now, since a hook of the input may read the operator, or subscribe to it.
    this.feed.history.add(readLastIfAny(input));
    // One who waits in line gets no replay, but a state must not be without a value.
    let keepsValue = isFull(input.feed);
    const onReplay = (value: unknown): void => {
      keepsValue = true;
      follower.onReplay?.(value);
      this.startFrom(asRead(input, value));
    };
    run.follow(input, 1, { ...follower, onReplay });
    return () => keepsValue || this.startFrom(NONE);
  }
}
