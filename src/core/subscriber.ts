import type { IAbortSignal } from './abort.js';
import { End } from './end.js';
import { SKIP, type Step } from './lens.js';

export interface EndObserver {
  error?: (reason: unknown) => unknown;
  complete?: () => unknown;
}

/** What only some subscribers have. Keeping it apart keeps the plain ones small and quick. */
export class Details {
  /** Lets go of the signal and of whatever else was held for this subscriber. */
  readonly releases: (() => void)[] = [];
  step: Step | undefined = undefined;
  /** The event's `onCancel` hook, once its `onSubscribe` has run. */
  pairedHook: (() => void) | undefined = undefined;

  constructor(
    readonly name?: string,
    readonly observer?: EndObserver,
    readonly signal?: IAbortSignal,
    readonly onCancel?: () => void,
  ) {}
}

export interface Owner {
  cancel(subscriber: Subscriber): void;
}

export type Callback = (event: unknown) => unknown;

export const NOT_JOINED = -1;

export function ignore(): void {}

/** One subscription, and its node in the subscriber list. */
export class Subscriber {
  previous: Subscriber | undefined = undefined;
  next: Subscriber | undefined = undefined;
  /** Rises in the order of joining, so an audience is one number: the first id outside it. */
  id = NOT_JOINED;

  constructor(
    /** Absent once the subscriber is cancelled. */
    public owner: Owner | undefined,
    private callback: Callback,
    private readonly once: boolean,
    public details: Details | undefined,
  ) {}

  get live(): boolean {
    return this.owner !== undefined;
  }

  get name(): string | undefined {
    return this.details?.name;
  }

  cancel(): boolean {
    if (this.owner === undefined) return false;
    this.owner.cancel(this);
    return true;
  }

  /** T5: an earlier abort listener can emit before ours has run, so the signal itself is asked. */
  isListening(): boolean {
    if (this.details?.signal?.aborted) this.cancel();
    return this.owner !== undefined;
  }

  /** Hands over one of the timeline's events. Returns, or throws, what the callback does. */
  receive(event: unknown): unknown {
    const step = this.details?.step;
    return step === undefined ? this.call(event) : this.accept(step(event));
  }

  /** Hands over what a step returned. */
  accept(result: unknown): unknown {
    if (result === SKIP) return undefined;
    return result instanceof End ? this.finish(result) : this.call(result);
  }

  /** T7: the end, then the cancel. A failure that has no handler is thrown. */
  finish(end: End): unknown {
    const observer = this.details?.observer;
    try {
      if (!end.failed) return observer?.complete?.();
      if (observer?.error) return observer.error(end.reason);
      throw end.reason;
    } finally {
      this.cancel();
    }
  }

  /** Drops all but the name, so that a handle that is still held keeps nothing else alive. */
  close(): void {
    const { name } = this;
    this.owner = undefined;
    this.callback = ignore;
    this.details = name === undefined ? undefined : new Details(name);
  }

  private call(value: unknown): unknown {
    // Read first: a cancel drops the callback, and a method call would expose the node as `this`.
    const { callback } = this;
    if (this.once) this.cancel();
    return callback(value);
  }
}
