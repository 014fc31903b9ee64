/** How a sequence ended. A flag marks failure, because `undefined` is a valid reason. */
export interface End {
  readonly failed: boolean;
  readonly reason?: unknown;
}

export const COMPLETED: End = { failed: false };

const ends = new WeakSet<object>([COMPLETED]);

export function failure(reason: unknown): End {
  const end = { failed: true, reason };
  ends.add(end);
  return end;
}

/** Tells an end from a payload. Unlike `instanceof`, this never runs a trap of a proxy. */
export function isEnd(value: unknown): value is End {
  return ends.has(value as object);
}
