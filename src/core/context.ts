// Implements the `captureContext` option. A nested or deferred job is delivered after the call that
// made it has returned, so the caller's context, such as an `AsyncLocalStorage` store, would be
// lost. The context is therefore captured at the call, and restored around the job's delivery.
import { reject } from '../support/checks.js';
import type { Job } from './backlog.js';
import type { Chain } from './chain.js';
import { handleOrPostpone } from './errors.js';
import type { Feed } from './feed.js';
import type { Named } from './origins.js';
import type { CaptureContext, ErrorHandler, ErrorSettings, RunInContext } from './settings.js';

/**
 * The contexts that one call has captured so far, by capture function. A call that makes several
 * jobs, such as `emitAll`, uses this map to call each capture function only once.
 */
export type Contexts = Map<CaptureContext, RunInContext>;

/**
 * Captures the current context, and returns a job that delivers `job` inside that context. Returns
 * `job` itself if the feed has no `captureContext`.
 */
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
    // The error is thrown again when the job is delivered. It then reaches the same handlers as an
    // error from one of the job's subscribers.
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

  /**
   * Runs the callback `task` synchronously and exactly once, inside the captured context if
   * possible. `this.run` is the function that the user's `captureContext` returned, so it might
   * throw, call the callback twice, call it later, or never call it.
   */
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
      // An emit with the schedule `async` calls this method once per subscriber. Replace the
      // failing `run` with a no-op, so that its error is reported only once.
      this.run = () => {};
      handleOrPostpone(this.feed, undefined, error, this.emit);
    }
    runOnce();
  }
}
