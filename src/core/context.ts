// `captureContext`: an entry that has to wait is delivered in the context of the call that made it.
import { reject } from '../support/checks.js';
import type { Entry } from './backlog.js';
import type { Chain } from './chain.js';
import { handleOrHold } from './errors.js';
import type { Feed } from './feed.js';
import type { Named } from './origins.js';
import type { CaptureContext, ErrorHandler, ErrorSettings, RunInContext } from './settings.js';

/** What one call has captured, so that its several entries cause one capture. */
export type Contexts = Map<CaptureContext, RunInContext>;

export function inCallersContext(
  feed: Feed,
  entry: Entry,
  emit?: ErrorSettings,
  contexts?: Contexts,
): Entry {
  const capture = feed.captureContext;
  if (capture === undefined) return entry;
  const run = contexts?.get(capture) ?? captureNow(capture);
  contexts?.set(capture, run);
  return new EntryInContext(entry, run, feed, emit);
}

function captureNow(capture: CaptureContext): RunInContext {
  try {
    const run = capture();
    return typeof run === 'function' ? run : reject('captureContext()', 'a function', run);
  } catch (error) {
    // Put off until the delivery, where the entry's other errors arise.
    return () => {
      throw error;
    };
  }
}

class EntryInContext implements Entry {
  readonly chain: Chain | undefined;
  readonly needsTurn: boolean;
  readonly gate = undefined;
  behind: Entry | undefined = undefined;

  constructor(
    private readonly entry: Entry,
    private run: RunInContext,
    private readonly feed: Feed,
    private readonly emit: ErrorSettings | undefined,
  ) {
    this.chain = entry.chain;
    this.needsTurn = entry.needsTurn;
  }

  get caller(): Named | undefined {
    return this.entry.caller;
  }

  get onError(): ErrorHandler | undefined {
    return this.entry.onError;
  }

  commit(): void {
    this.entry.commit();
  }

  serveAll(): void {
    this.inContext(() => this.entry.serveAll());
  }

  serveTurn(): boolean {
    let done = false;
    this.inContext(() => (done = this.entry.serveTurn!()));
    return done;
  }

  /** Runs `task` exactly once and now, whatever the user's function does. */
  private inContext(task: () => void): void {
    const { run } = this;
    let ran = false;
    const runOnce = (): void => {
      if (ran) return;
      ran = true;
      task();
    };
    try {
      run(runOnce);
    } catch (error) {
      // Reported once, however many turns the entry takes.
      this.run = () => {};
      handleOrHold(this.feed, undefined, error, this.emit);
    }
    runOnce();
  }
}
