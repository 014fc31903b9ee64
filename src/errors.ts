function subject(name: string | undefined): string {
  return name === undefined ? 'Event' : `Event "${name}"`;
}

/** An event was needed and there was none: nothing is retained, or the source completed first. */
export class EmptyError extends Error {
  /** Always `'EmptyError'`. */
  override name = 'EmptyError';

  /** @param message What was found empty. */
  constructor(message = 'Event completed without a value.') {
    super(message);
  }
}

/** A promise's `timeout` passed before its event came. */
export class TimeoutError extends Error {
  /** Always `'TimeoutError'`. */
  override name = 'TimeoutError';

  /** @param subscriptionName The promise's `name` option. */
  constructor(subscriptionName?: string) {
    super(`${subject(subscriptionName)} timed out.`);
  }
}

/** `cancelAll` cancelled a promise's subscription before its event came. */
export class CancelledError extends Error {
  /** Always `'CancelledError'`. */
  override name = 'CancelledError';

  /** @param subscriptionName The promise's `name` option. */
  constructor(subscriptionName?: string) {
    super(`${subject(subscriptionName)} cancelled.`);
  }
}
