import { COMPLETED, NONE } from '../../core/outcome.js';
import { startTimer } from '../../support/host.js';
import type { Run } from '../life-cycle/run.js';

/**
 * Keeps the value that a run of `debounce` or `throttle` has yet to send, and creates its timers.
 */
export class Pacer {
  private pending: unknown = NONE;

  constructor(private readonly run: Run) {}

  get hasPending(): boolean {
    return this.pending !== NONE;
  }

  /** Creates a timer that is not started yet. The timer is stopped when the run stops. */
  createTimer(ms: number, task: () => void): Timer {
    const timer = new Timer(ms, task);
    this.run.onStop(() => timer.stop());
    return timer;
  }

  setPending(value: unknown): void {
    this.pending = value;
  }

  takePending(): unknown {
    const { pending } = this;
    this.pending = NONE;
    return pending;
  }

  sendPending(): void {
    this.run.emit(this.takePending());
  }

  complete(): void {
    if (this.hasPending) this.run.finishWith(this.takePending());
    else this.run.finish(COMPLETED);
  }
}

class Timer {
  private callOff: (() => void) | undefined;

  constructor(
    private readonly ms: number,
    private readonly task: () => void,
  ) {}

  get isRunning(): boolean {
    return this.callOff !== undefined;
  }

  restart(): void {
    this.stop();
    this.callOff = startTimer(this.ms, () => {
      this.callOff = undefined;
      this.task();
    });
  }

  stop(): void {
    this.callOff?.();
    this.callOff = undefined;
  }
}
