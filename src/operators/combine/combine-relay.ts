// A `combine` takes its inputs' values at their commits, but a foreign source does not announce its
// commits. A relay fills the gap: it is an operator that subscribes to the foreign source, and
// emits each value again on a feed of our own. All `combine`s of one foreign source share one
// relay, so one pass updates them all.
import type { Callback } from '../../core/feed.js';
import { COMPLETED, failure, NONE, type End } from '../../core/outcome.js';
import type { Sink, Source } from '../../core/source.js';
import { Bridge } from '../../foreign/bridge.js';
import { isState, mayRestart } from '../../foreign/readables.js';
import { readLast, readLastIfAny } from '../../receive/read.js';
import { ask } from '../../support/symbols.js';
import type { Follower } from '../life-cycle/input-observer.js';
import { PassThrough } from '../life-cycle/pass-through.js';
import type { Run } from '../life-cycle/run.js';
import { CombineInput } from './combine-input.js';

const relays = new WeakMap<Bridge, Relay>();

export function createCombineInput(source: Source): CombineInput {
  if (!(source instanceof Bridge)) return new CombineInput(source);
  if (!relays.has(source)) relays.set(source, new Relay(source));
  const relay = relays.get(source)!;
  return isState(source.readable) ? new CombineInput(relay.feed) : new ForeignEvent(relay);
}

class Relay extends PassThrough {
  /**
   * Whether the source drops its value because its subscribers leave, as an operator does at its end.
   * Any other source that has lost its value was cleared on purpose.
   */
  isSourceForgetful = false;

  constructor(readonly bridge: Bridge) {
    super(bridge, { restarts: mayRestart(bridge.readable) });
  }

  protected override start(run: Run): () => void {
    const { bridge } = this;
    const whenJoined = super.start(run);
    // This cleanup runs just after the run has unsubscribed from the source.
    run.onStop(() => {
      this.isSourceForgetful =
        readLastIfAny(bridge) === NONE ||
        (bridge.readable[ask] !== undefined && mayRestart(bridge.readable));
    });
    return whenJoined;
  }

  protected createFollower(run: Run): Follower {
    const finish = (end: End): void => {
      // A hold can keep the relay's value after the end, so drop a value that the source has dropped.
      if (readLastIfAny(this.bridge) === NONE) this.feed.history.keepNewest(0);
      run.finish(end);
    };
    return {
      next: (value) => run.emit(value),
      complete: () => finish(COMPLETED),
      error: (reason) => finish(failure(reason)),
    };
  }
}

/**
 * The input for a foreign source that is not a state. Such a source can drop its value without
 * telling the relay, for example in `clearHistory`. The `combine` therefore reads its first value
 * from the source itself, and takes only the later values from the relay.
 */
class ForeignEvent extends CombineInput {
  override readonly replay = 0;

  constructor(private readonly relay: Relay) {
    super(relay.feed);
  }

  override read(): unknown {
    return readLast(this.origin);
  }

  /**
   * The source to read. A foreign operator forgets its value at its end. The relay, which has then
   * lost its subscribers, still has that value if a component's hold keeps it.
   */
  private get origin(): Source {
    const { bridge, feed, isSourceForgetful } = this.relay;
    const isForgotten = feed.count === 0 && isSourceForgetful && readLastIfAny(bridge) === NONE;
    return isForgotten ? this : bridge;
  }

  override pipe({ next }: Sink): Callback {
    const { bridge } = this.relay;
    const { history } = this.feed;
    let first = readLastIfAny(this.origin);
    if (first !== NONE) next(first);
    if (Object.is(first, history.recall(0))) return next;

    // The relay does not have the source's current value. If it retains an older one, which the
    // source has dropped or replaced, clear it so that it can be freed.
    history.keepNewest(0);
    // If the source is in the middle of a delivery, values older than `first` may still reach the
    // relay. Skip values for as long as `first` is the source's newest value, or the `combine`
    // would give an older result after a newer result.
    return (value) => {
      if (first !== NONE && Object.is(first, readLastIfAny(bridge))) return;
      first = NONE;
      next(value);
    };
  }
}
