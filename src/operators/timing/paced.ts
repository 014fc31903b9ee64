// The operator behind both `debounce` and `throttle`. Both pass on the source's values unchanged,
// but delay some values and drop others. They differ only in the policy that decides when to send.
import type { Settings } from '../../core/settings.js';
import type { Source } from '../../core/source.js';
import { Bridge } from '../../foreign/bridge.js';
import type { Follower } from '../life-cycle/input-observer.js';
import { PassThrough } from '../life-cycle/pass-through.js';
import type { Run } from '../life-cycle/run.js';
import { Pacer } from './pacer.js';

/**
 * Decides when values are sent. A policy is called once for each run. It returns a function, which
 * is called for each new value of the input, after `pacer.setPending` has stored the value.
 */
type Policy = (pacer: Pacer) => () => void;

export class Paced extends PassThrough {
  constructor(
    input: Source,
    settings: Partial<Settings>,
    private readonly policy: Policy,
  ) {
    super(input, { ...settings, replay: () => Math.min(1, input.feed.usualReplay) });
  }

  protected override start(run: Run): () => void {
    const whenJoined = super.start(run);
    return () => {
      this.learnDefaultReplay();
      whenJoined();
    };
  }

  protected createFollower(run: Run): Follower {
    const pacer = new Pacer(run);
    const onValue = this.policy(pacer);
    return {
      next: (value) => {
        this.learnDefaultReplay();
        pacer.setPending(value);
        onValue();
      },
      complete: () => pacer.complete(),
    };
  }

  private learnDefaultReplay(): void {
    const [input] = this.inputs;
    if (input instanceof Bridge) input.learnDefaultReplay();
  }
}
