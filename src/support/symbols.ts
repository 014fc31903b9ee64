// Declared here so that the package's types compile for users without TypeScript's disposable lib.
declare global {
  interface SymbolConstructor {
    readonly dispose: unique symbol;
    readonly asyncDispose: unique symbol;
  }

  // `using` only needs them to exist. A member would break a project's own global of that name.
  /* eslint-disable @typescript-eslint/no-empty-object-type */
  interface Disposable {}
  interface AsyncDisposable {}
  /* eslint-enable @typescript-eslint/no-empty-object-type */
}

/** Where `Symbol.dispose` is missing, the key that compilers fall back on when they lower `using`. */
export const dispose: typeof Symbol.dispose = Symbol.dispose ?? Symbol.for('Symbol.dispose');

/** The same for `await using`. */
export const asyncDispose: typeof Symbol.asyncDispose =
  Symbol.asyncDispose ?? Symbol.for('Symbol.asyncDispose');

/**
 * Where `Symbol.asyncIterator` is missing, as on Hermes, the key that Babel falls back on when it
 * lowers `for await`.
 * @internal
 */
export const asyncIterator: typeof Symbol.asyncIterator = Symbol.asyncIterator ?? '@@asyncIterator';

/** The key that RxJS looks for. Typed as one symbol, or a member under it is an index signature. */
export const observable: unique symbol = ((Symbol as { observable?: symbol }).observable ??
  '@@observable') as never;

/** The method that `console.log` calls on Node, Bun and Deno. */
export const inspect: unique symbol = Symbol.for('nodejs.util.inspect.custom') as never;
