import { createSubscriber, type Details, type Feed, type Subscriber } from '../../core/feed.js';
import type { Upstream } from '../../receive/promise-route.js';
import type { Run } from './run.js';

/** The callbacks with which a run handles one of its inputs. */
export interface Follower extends Pick<Details, 'onReplay' | 'watcher' | 'hold'> {
  next(value: unknown): void;
  complete(): void;
  /** Handles the input's failure. If this method is absent, the run fails with the same reason. */
  error?(reason: unknown): void;
  /**
   * Called if the subscription to the input is cancelled before the input has ended. If this method
   * is absent, the operator's own subscribers are cancelled, and the run stops.
   */
  cancelled?(): void;
}

/**
 * Creates a run's subscriber for one input, and passes what that subscriber receives to a follower.
 * This is a class for speed: `switchLatest` needs a new `InputObserver` at each switch, and an
 * instance is cheaper to create than an object of closures.
 */
export class InputObserver implements Upstream {
  readonly subscriber: Subscriber;
  private hasEnded = false;

  constructor(
    private readonly run: Run,
    readonly feed: Feed,
    private readonly follower: Follower,
  ) {
    const { name } = run.feed;
    const { next, onReplay, watcher, hold } = follower;
    const onCancel = (): void => {
      if (!this.hasEnded) run.takeCancel(follower);
    };
    const details = { name, onReplay, watcher, hold, observer: this, onCancel };
    this.subscriber = createSubscriber(
      feed,
      (value) => run.route.serve(this, next, value),
      details,
    );
  }

  complete(): void {
    this.serveEnd(this.follower.complete);
  }

  error(reason: unknown): void {
    this.serveEnd(this.follower.error ?? (() => this.run.fail(reason)), reason);
  }

  private serveEnd(handler: (given: unknown) => void, given?: unknown): void {
    this.hasEnded = true;
    this.run.route.serve(this, handler, given);
  }
}
