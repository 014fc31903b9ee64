import { cancel } from '../core/cancel.js';
import {
  createSubscriber,
  isLive,
  type Callback,
  type Details,
  type Subscriber,
  type Watcher,
} from '../core/feed.js';
import { failure, type Failure } from '../core/outcome.js';
import { afterPass } from '../core/pass.js';
import { currentEndOf, type Sink, type Source, type Start } from '../core/source.js';
import { runApart } from '../support/host.js';
import { Bridge, joinInput } from './bridge.js';
import { Hold, whileHolding } from './hold.js';
import { asRead, readLastOrUndefined } from './read.js';

const shownValues = new WeakMap<Source, ShownValue>();

/** One for each source, so that all components that show it agree. */
export function shownValueOf(source: Source): ShownValue {
  if (!shownValues.has(source)) shownValues.set(source, new ShownValue(source));
  return shownValues.get(source)!;
}

/** A source's value as a UI needs it: while anyone listens, it never changes without notice. */
export class ShownValue {
  private readonly listeners = new Set<() => void>();
  private upstream: Subscriber | undefined;
  private hold: Hold | undefined;
  private value: unknown;
  private failure: Failure | undefined;

  constructor(private readonly source: Source) {}

  /** Throws the reason if the source has failed. */
  read(): unknown {
    const isIdle = this.listeners.size === 0;
    const end = isIdle ? currentEndOf(this.source) : this.failure;
    if (end?.failed) throw end.reason;
    return isIdle ? readLastOrUndefined(this.source) : this.value;
  }

  /** Returns the function that unsubscribes. */
  subscribe(onChange: () => void): () => void {
    // A function of its own, since one may be given twice.
    const listener = (): void => onChange();
    this.listeners.add(listener);
    const isConnected = this.upstream !== undefined && isLive(this.upstream);
    // After a stop or a `cancelAll`, a newcomer brings everyone up to date.
    if (!isConnected && this.failure === undefined) this.connect();
    return () => this.unsubscribe(listener);
  }

  private connect(): void {
    const { source } = this;
    const upstream = (this.upstream = this.createUpstream());
    const hold = (this.hold ??= new Hold());
    try {
      if (this.listeners.size === 1) this.value = readLastOrUndefined(source);
      whileHolding(hold, () => joinInput(source, upstream, 1));
    } catch (error) {
      this.sinkThat(this.notify).fail(error);
    }
  }

  /**
   * Takes each value at its commit, where it can. Deliveries come one by one, and a render between
   * two of them would show a state beside an old value that was derived from it.
   */
  private createUpstream(): Subscriber {
    const { source } = this;
    const { feed, view } = source;
    const atOnce = this.sinkThat(this.notify);
    let hasCommitted = false;
    const details: Details = {
      // A hook may have emitted since the replay was taken.
      onReplay: (value) => hasCommitted || atOnce.next(asRead(source, value)),
      observer: { error: atOnce.fail },
    };
    if (source instanceof Bridge || feed.settings.maxSubs !== undefined) {
      return createSubscriber(feed, atOnce.next, details);
    }
    const atCommit = this.sinkThat(() => afterPass(() => runApart(this.notify)));
    const show: Callback = (value) => {
      hasCommitted = true;
      atCommit.next(value);
    };
    let take = show;
    const pipeFrom = (start: Start): void => {
      take = view?.pipe({ next: show, fail: atCommit.fail }, start) ?? show;
    };
    const watcher: Watcher = {
      onJoin: pipeFrom,
      onCommit: (value) => take(value),
      onReplace() {
        // A `distinct` must forget the value that has gone.
        pipeFrom('no replay');
        try {
          show(readLastOrUndefined(source));
        } catch (error) {
          atCommit.fail(error);
        }
      },
    };
    return createSubscriber(feed, () => {}, { ...details, watcher });
  }

  private sinkThat(notify: () => void): Sink {
    return {
      next: (value) => {
        if (this.failure !== undefined || Object.is(value, this.value)) return;
        this.value = value;
        notify();
      },
      fail: (reason) => {
        this.failure ??= failure(reason);
        notify();
      },
    };
  }

  private unsubscribe(listener: () => void): void {
    if (!this.listeners.delete(listener) || this.listeners.size > 0) return;
    const { upstream, hold } = this;
    this.upstream = this.hold = this.value = this.failure = undefined;
    hold!.release();
    cancel(upstream!);
  }

  private readonly notify = (): void => {
    for (const listener of [...this.listeners]) listener();
  };
}
