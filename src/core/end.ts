/** How a sequence ended. A flag marks failure, because `undefined` is a valid reason. */
export class End {
  readonly #brand: undefined;

  constructor(
    readonly failed: boolean,
    readonly reason?: unknown,
  ) {}

  /** Unlike `instanceof`, this never runs a trap of a payload that is a proxy. */
  static is(value: unknown): value is End {
    return #brand in Object(value);
  }
}

export const COMPLETED = new End(false);

export function failure(reason: unknown): End {
  return new End(true, reason);
}
