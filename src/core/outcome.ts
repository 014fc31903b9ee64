/** Stands for "no value", since `undefined` is a valid one. */
export const NONE = Symbol();

export interface Failure {
  /** A flag marks failure, because `undefined` is a valid reason. */
  readonly failed: true;
  readonly reason: unknown;
}

/** How a sequence ended. */
export type End = Failure | { readonly failed: false };

export const COMPLETED: End = { failed: false };

export function failure(reason: unknown): Failure {
  return { failed: true, reason };
}
