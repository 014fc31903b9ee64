import { cancel } from '../core/cancel.js';
import { createSubscriber, isLive, type Subscriber } from '../core/feed.js';
import { failure, type Failure } from '../core/outcome.js';
import { currentEndOf, type Source } from '../core/source.js';
import { joinInput } from '../receive/bridge.js';
import { asRead, readLastOrUndefined } from '../receive/read.js';

const shownValues = new WeakMap<Source, ShownValue>();

/** One for each source, so that all components that show it agree. */
export function shownValueOf(source: Source): ShownValue {
  if (!shownValues.has(source)) shownValues.set(source, new ShownValue(source));
  return shownValues.get(source)!;
}

/** A source's value as React needs it: while anyone listens, it never changes without notice. */
export class ShownValue {
  private readonly listeners = new Set<() => void>();
  private upstream: Subscriber | undefined;
  private value: unknown;
  private failure: Failure | undefined;

  constructor(private readonly source: Source) {}

  /** Throws the reason if the source has failed. */
  readonly read = (): unknown => {
    const isIdle = this.listeners.size === 0;
    const end = isIdle ? currentEndOf(this.source) : this.failure;
    if (end?.failed) throw end.reason;
    return isIdle ? readLastOrUndefined(this.source) : this.value;
  };

  readonly subscribe = (listener: () => void): (() => void) => {
    this.listeners.add(listener);
    const isConnected = this.upstream !== undefined && isLive(this.upstream);
    // After a stop or a `cancelAll`, a newcomer brings everyone up to date.
    if (!isConnected && this.failure === undefined) this.connect();
    return () => this.unsubscribe(listener);
  };

  private connect(): void {
    const { source } = this;
    const fail = (reason: unknown): void => {
      this.failure = failure(reason);
      this.notify();
    };
    this.upstream = createSubscriber(source.feed, (value) => this.show(value), {
      onReplay: (value) => this.show(asRead(source, value)),
      observer: { error: fail },
    });
    try {
      if (this.listeners.size === 1) this.value = readLastOrUndefined(source);
      joinInput(source, this.upstream, 1);
    } catch (error) {
      fail(error);
    }
  }

  private unsubscribe(listener: () => void): void {
    this.listeners.delete(listener);
    if (this.listeners.size > 0) return;
    const { upstream } = this;
    this.upstream = this.value = this.failure = undefined;
    if (upstream) cancel(upstream);
  }

  private show(value: unknown): void {
    if (Object.is(value, this.value)) return;
    this.value = value;
    this.notify();
  }

  private notify(): void {
    for (const listener of [...this.listeners]) listener();
  }
}
