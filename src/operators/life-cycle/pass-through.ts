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

/**
 * The base of the operators that pass on the values of one input unchanged: `debounce`, `throttle`
 * and the relay of `combine`. While such an operator is idle, a read returns the input's value.
 */
export abstract class PassThrough extends Operator implements Puller {
  constructor(input: Source, settings: Partial<Settings>) {
    super([input], settings, (operator) => new PulledHistory(operator as PassThrough));
  }

  /** Returns the callbacks with which `run` handles the input's later values and its completion. */
  protected abstract createFollower(run: Run): Follower;

  pull(): unknown {
    return readLast(this.inputs[0]);
  }

  memoOfInput(): Memo | undefined {
    const [{ feed, view }] = this.inputs;
    feed.history.refresh();
    // Once a `takeUntil` view has stopped for good, as when its signal is aborted, a read of the
    // view gives no value. The history under the view has not changed, so its memo could still
    // contain results that were cached before the view stopped. That memo must not be used.
    return view?.stopped ? undefined : feed.history.memo;
  }

  protected start(run: Run): () => void {
    const [input] = this.inputs;
    const follower = this.createFollower(run);
    // Set the value before subscribing, because the input's `onSubscribe` hook may read this
    // operator or subscribe to it.
    this.feed.history.add(readLastIfAny(input));
    // The replay confirms the value that was set above. If no replay comes, the input has no value
    // to give, and the returned function clears the operator's value. The exception is an input
    // that has reached its `maxSubs`. The run then waits in line and gets no replay, but the
    // operator keeps the value, because an operator that is a state must always have a value.
    let keepsValue = isFull(input.feed);
    const onReplay = (value: unknown): void => {
      keepsValue = true;
      this.startFrom(asRead(input, value));
    };
    run.follow(input, 1, { ...follower, onReplay });
    return () => keepsValue || this.startFrom(NONE);
  }
}
