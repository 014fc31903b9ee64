import type { End } from './end.js';
import { Queue } from './queue.js';
import type { EmitSettings } from './settings.js';
import type { Subscriber } from './subscriber.js';

const NESTED_EMIT_LIMIT = 1_000_000;

/** Counts the emits that one outermost call led to. Deferred ones share it, even when they fork. */
interface Chain {
  emits: number;
}

/** An emit that has not reached all of its audience yet. */
export class Delivery {
  /** Fixed at the commit. */
  audience = 0;
  started = false;
  served = 0;

  constructor(
    readonly event: unknown,
    readonly settings: EmitSettings,
    readonly chain: Chain,
  ) {}
}

/** The end of the whole sequence, or of one subscriber's part in it. */
export interface Ending {
  readonly end: End;
  readonly subscriber: Subscriber | undefined;
}

export interface Unhandled {
  readonly error: unknown;
  /** The subscriber that threw it on being given the end, if one did. */
  readonly endOf: Subscriber | undefined;
}

/** A timeline's unfinished business. A plain emit that nobody interrupts never needs one. */
export class Backlog {
  /** In the order of delivery. Between calls it holds at most one half-served `async` emit. */
  readonly committed = new Queue<Delivery | Ending>();
  /** Waiting for their commit. Each is later in the sequence than all that is committed. */
  readonly deferred = new Queue<Delivery>();
  /** Whether a sync call is waiting for all that is committed. */
  due = false;
  /** Counts push-throughs, each of which leaves the microtasks booked before it nothing to do. */
  pushes = 0;
  chain: Chain = { emits: 0 };
  unhandled: Unhandled[] = [];

  get empty(): boolean {
    return this.committed.size === 0 && this.deferred.size === 0;
  }

  /** Counts an emit made during a delivery, and says whether it may go ahead. */
  admitNested(report: (error: RangeError) => void): boolean {
    if (this.chain.emits++ === NESTED_EMIT_LIMIT) {
      report(
        new RangeError(
          `Feedback loop: subscribers emitted on their own event more than ${NESTED_EMIT_LIMIT} ` +
            'times in one call. The extra emits were refused.',
        ),
      );
    }
    return this.chain.emits <= NESTED_EMIT_LIMIT;
  }

  /** Closes the outermost call, and returns the errors that it owes its caller. */
  closeCall(): Unhandled[] {
    const { unhandled } = this;
    this.unhandled = [];
    this.chain = { emits: 0 };
    return unhandled;
  }
}
