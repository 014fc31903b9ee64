/**
 * The error for when a value is required but there is none. `getValue` throws it if no value is
 * retained. A promise such as `toPromise` rejects with it if the source completes without a value.
 *
 * @example
 * ```ts
 * const event = new SubEvent();
 * event.complete();
 * await event.toPromise().catch((error) => console.log(error instanceof EmptyError)); // → true
 * ```
 */
export class EmptyError extends Error {
  /** Always `'EmptyError'`. */
  override name = 'EmptyError';
}

/**
 * The error that a promise rejects with if its `timeout` elapses before a value arrives.
 *
 * @example
 * ```ts
 * const error = await new SubEvent().toPromise({ timeout: 5 }).catch((error) => error);
 * if (error instanceof TimeoutError) console.log(error.timeout); // → 5
 * ```
 */
export class TimeoutError extends Error {
  /** Always `'TimeoutError'`. */
  override name = 'TimeoutError';
  /**
   * The `timeout` option that elapsed, in milliseconds. It is absent if your own code created the
   * error.
   */
  declare timeout?: number;
}

/**
 * The error that a promise rejects with if `cancelAll` is called on the event before a value
 * arrives.
 *
 * @example
 * ```ts
 * const event = new SubEvent();
 * event.toPromise().catch((error) => console.log(error instanceof CancelledError));
 * event.cancelAll(); // → true
 * ```
 */
export class CancelledError extends Error {
  /** Always `'CancelledError'`. */
  override name = 'CancelledError';
}
