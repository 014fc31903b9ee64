import { createSubscriber, type Details, type Feed, type Subscriber } from '../../core/feed.js';
import type { Hold } from '../../core/hold.js';
import type { Upstream } from '../../receive/promise-route.js';
import type { Run } from './run.js';

/** What an operator does with one of its inputs. */
export interface Follower extends Pick<Details, 'onReplay' | 'watcher'> {
  next(value: unknown): void;
  complete(): void;
  /** The default fails the run. */
  error?(reason: unknown): void;
  /** Runs if it is cancelled before an end. The default cancels the operator's subscribers. */
  cancelled?(): void;
}

/** A run's subscription to one input. A class, since `switchLatest` makes one at each switch. */
export class InputObserver implements Upstream {
  readonly subscriber: Subscriber;
  private hasEnded = false;

  constructor(
    private readonly run: Run,
    readonly feed: Feed,
    private readonly follower: Follower,
    hold: Hold | undefined,
  ) {
    const { name, route } = run;
    const { next, onReplay, watcher } = follower;
    const onCancel = (): void => {
      if (!this.hasEnded) run.takeCancel(follower);
    };
    const details = { name, onReplay, watcher, hold, observer: this, onCancel };
    this.subscriber = createSubscriber(feed, (value) => route.serve(this, next, value), details);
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
