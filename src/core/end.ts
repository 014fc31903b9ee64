/** How a sequence ended. A flag marks failure, because `undefined` is a valid reason. */
export class End {
  constructor(
    readonly failed: boolean,
    readonly reason?: unknown,
  ) {}
}

export const COMPLETED = new End(false);

export function failure(reason: unknown): End {
  return new End(true, reason);
}
