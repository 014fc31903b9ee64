/** An event was needed and there was none: nothing is retained, or the source completed first. */
export class EmptyError extends Error {
  /** Always `'EmptyError'`. */
  override name = 'EmptyError';
}

/** A promise's `timeout` passed before its event came. */
export class TimeoutError extends Error {
  /** Always `'TimeoutError'`. */
  override name = 'TimeoutError';
  /** The `timeout` option, in ms. It is absent on an error that the library did not make. */
  declare timeout?: number;
}

/** `cancelAll` cancelled a promise's subscription before its event came. */
export class CancelledError extends Error {
  /** Always `'CancelledError'`. */
  override name = 'CancelledError';
}
