/** Stands for "no value". `undefined` cannot be used for that, because it is a valid value. */
export const NONE = Symbol();

export interface Failure {
  /**
   * Marks the end as a failure. `reason` cannot show that, because `undefined` is a valid reason.
   */
  readonly failed: true;
  readonly reason: unknown;
}

/** How an event ended: with a failure, or with a completion. */
export type End = Failure | { readonly failed: false };

export const COMPLETED: End = { failed: false };

export function failure(reason: unknown): Failure {
  return { failed: true, reason };
}
