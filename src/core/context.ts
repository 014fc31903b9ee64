// `captureContext`: a job that has to wait is delivered in the context of the call that made it.
import { reject } from '../support/checks.js';
import type { Job } from './backlog.js';
import type { Chain } from './chain.js';
import { handleOrPostpone } from './errors.js';
import type { Feed } from './feed.js';
import type { Named } from './origins.js';
import type { CaptureContext, ErrorHandler, ErrorSettings, RunInContext } from './settings.js';

/** What one call has captured, so that its several jobs cause one capture. */
export type Contexts = Map<CaptureContext, RunInContext>;

export function inCallersContext(
  feed: Feed,
  job: Job,
  emit?: ErrorSettings,
  contexts?: Contexts,
): Job {
  const capture = feed.captureContext;
  if (capture === undefined) return job;
  const run = contexts?.get(capture) ?? captureNow(capture);
  contexts?.set(capture, run);
  return new JobInContext(job, run, feed, emit);
}

function captureNow(capture: CaptureContext): RunInContext {
  try {
    const run = capture();
    return typeof run === 'function' ? run : reject('captureContext()', 'a function', run);
  } catch (error) {
    // Put off until the delivery, where the job's other errors arise.
    return () => {
      throw error;
    };
  }
}

class JobInContext implements Job {
  readonly chain: Chain | undefined;
  readonly needsTurn: boolean;
  readonly gate = undefined;
  behind: Job | undefined = undefined;

  constructor(
    private readonly job: Job,
    private run: RunInContext,
    private readonly feed: Feed,
    private readonly emit: ErrorSettings | undefined,
  ) {
    this.chain = job.chain;
    this.needsTurn = job.needsTurn;
  }

  get caller(): Named | undefined {
    return this.job.caller;
  }

  get onError(): ErrorHandler | undefined {
    return this.job.onError;
  }

  commit(): void {
    this.job.commit();
  }

  serveAll(): void {
    this.inContext(() => this.job.serveAll());
  }

  serveTurn(): boolean {
    let done = false;
    this.inContext(() => (done = this.job.serveTurn!()));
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
      // Reported once, however many turns the job takes.
      this.run = () => {};
      handleOrPostpone(this.feed, undefined, error, this.emit);
    }
    runOnce();
  }
}
