/**
 * A value was needed and there was none: nothing is retained, or the source completed first.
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
 * A promise's `timeout` passed before its value came.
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
  /** The `timeout` option, in ms. It is absent on an error that the library did not make. */
  declare timeout?: number;
}

/**
 * `cancelAll` cancelled a promise's subscription before its value came.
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
