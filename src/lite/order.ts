// The line in which the deliveries of one event, or of one group, wait their turn.
import { NESTED_EMIT_LIMIT } from '../core/chain.js';
import { throwUnhandled, type Unhandled } from '../core/unhandled.js';

export type Hook = (() => void) | undefined;

export class Order {
  /** Whether subscribers are being served, so that an emit has to wait (T3). */
  isDelivering = false;
  /** Whether a hook is running, so that errors have to wait for the call that ran it (T6). */
  #isInHook: boolean | undefined;
  #waiting: (() => void)[] | undefined;
  #nestedEmits = 0;
  #unhandled: Unhandled[] | undefined;

  /** T1: puts a delivery behind all earlier ones. The outermost call makes it, as it leaves. */
  queue(deliver: () => void): void {
    (this.#waiting ??= []).push(deliver);
  }

  /**
   * A whole call. T4: only the replay for a `newcomer` makes one in the middle of a delivery.
   * It takes arguments, since a closure for each call would be slow.
   */
  deliverNow<A, B>(deliver: (a: A, b: B) => void, a: A, b: B, newcomer?: object): void {
    const { isDelivering } = this;
    this.isDelivering = true;
    try {
      deliver(a, b);
    } finally {
      this.isDelivering = isDelivering;
      this.leave(newcomer);
    }
  }

  /** Their emits are delivered as ever, but no error is thrown until all of them have run. */
  runHooks(hooks: Hook[]): void {
    const isInHook = this.#isInHook;
    this.#isInHook = true;
    for (const hook of hooks) {
      try {
        hook?.();
      } catch (error) {
        this.postpone({ error });
      }
    }
    this.#isInHook = isInHook;
    this.leave();
  }

  /** Counts an emit from inside a delivery, and returns whether it is within the limit. */
  allowNested(): boolean {
    if (++this.#nestedEmits <= NESTED_EMIT_LIMIT) return true;
    if (!this.#unhandled?.some(({ isFeedbackLoop }) => isFeedbackLoop)) {
      const message = `Feedback loop: more than ${NESTED_EMIT_LIMIT} emits in one call.`;
      this.postpone({ error: new RangeError(message), isFeedbackLoop: true });
    }
    return false;
  }

  /** Keeps an error for the outermost call. */
  postpone(unhandled: Unhandled): void {
    (this.#unhandled ??= []).push(unhandled);
  }

  /** Ends every call. The outermost one delivers all that waits (T3), and then throws (T6). */
  leave(newcomer?: object): void {
    if (this.isDelivering) return;
    if (this.#waiting) this.#deliverWaiting();
    const unhandled = this.#unhandled;
    if (!unhandled || this.#isInHook) return;
    this.#unhandled = undefined;
    throwUnhandled(unhandled, newcomer);
  }

  #deliverWaiting(): void {
    this.isDelivering = true;
    try {
      // Round by round, since a long array is slow to take from, and must not keep what is done.
      while (this.#waiting) {
        const round = this.#waiting;
        this.#waiting = undefined;
        for (const deliver of round) deliver();
      }
    } finally {
      this.isDelivering = false;
      this.#nestedEmits = 0;
    }
  }
}
