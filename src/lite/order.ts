// An `Order` decides when the deliveries of one event or one group happen, and when their unhandled
// errors are thrown. It is the counterpart in `lite` of the main entry's dispatcher.
import { NESTED_EMIT_LIMIT } from '../core/chain.js';
import { throwUnhandled, type Unhandled } from '../core/unhandled.js';

export type Hook = (() => void) | undefined;

export class Order {
  /** Whether subscribers are being called. A new emit must then wait for its delivery (rule T3). */
  isDelivering = false;
  /** Whether `runHooks` is running. Unhandled errors are then kept until all its hooks have run. */
  #isInHook: boolean | undefined;
  #waiting: (() => void)[] | undefined;
  #nestedEmits = 0;
  #unhandled: Unhandled[] | undefined;

  /**
   * Adds a delivery behind all waiting deliveries, so that every subscriber sees the same order
   * (rule T1). The outermost call runs the waiting deliveries in `leave`.
   */
  queue(deliver: () => void): void {
    (this.#waiting ??= []).push(deliver);
  }

  /**
   * Calls `deliver(a, b)` at once, and then `leave`. During another delivery, this method may be
   * used only to join a subscriber, whose replay must run before `subscribe` returns (rule T4). The
   * arguments are passed separately because creating a closure for each emit would be slow.
   * @param newcomer The subscriber that is joining, if the caller is `subscribe`.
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

  /**
   * Runs the hooks of cancelled subscribers: the user's `onCancel`, and our function that removes
   * the abort listener. A value that a hook emits is delivered as usual. No unhandled error is
   * thrown until all the hooks have run.
   */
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

  /**
   * Counts a nested emit, and returns whether the emit may go ahead. Past the limit, the emits are
   * taken for a feedback loop, and one `RangeError` is postponed.
   */
  allowNested(): boolean {
    if (++this.#nestedEmits <= NESTED_EMIT_LIMIT) return true;
    if (!this.#unhandled?.some(({ isFeedbackLoop }) => isFeedbackLoop)) {
      const message = `Feedback loop: more than ${NESTED_EMIT_LIMIT} emits in one call.`;
      this.postpone({ error: new RangeError(message), isFeedbackLoop: true });
    }
    return false;
  }

  /** Keeps an unhandled error until the outermost call can throw it. */
  postpone(unhandled: Unhandled): void {
    (this.#unhandled ??= []).push(unhandled);
  }

  /**
   * The last step of each call that may have run user code. In a nested call it does nothing. In
   * the outermost call it runs the waiting deliveries (rule T3), and then throws the unhandled
   * errors, so that an error costs no other subscriber a value (rule T6).
   * @param newcomer The subscriber that is joining, if the caller is `subscribe`. Only the
   * newcomer's own error is then thrown here, and other errors are thrown in a microtask.
   */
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
      // Take the whole array at once, and let new deliveries collect in a new array. Calling
      // `shift` on a long array would be slow, and walking a single growing array would keep the
      // finished deliveries and their values in memory.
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
