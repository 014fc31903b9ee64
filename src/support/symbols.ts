// These globals are declared here so that the package's types compile in projects that do not
// include TypeScript's `esnext.disposable` library.
declare global {
  interface SymbolConstructor {
    readonly dispose: unique symbol;
    readonly asyncDispose: unique symbol;
  }

  // To compile `using`, TypeScript only needs these two interfaces to exist. They are empty,
  // because any property declared here would be merged into any global interface of the same name
  // in the user's project, and could break that project's code.
  /* eslint-disable @typescript-eslint/no-empty-object-type */
  interface Disposable {}
  interface AsyncDisposable {}
  /* eslint-enable @typescript-eslint/no-empty-object-type */
}

/**
 * The key of the method that `using` calls. On engines without `Symbol.dispose`, it is the fallback
 * key that compilers use when they translate `using` for older engines.
 * @internal
 */
export const dispose: typeof Symbol.dispose = Symbol.dispose ?? Symbol.for('Symbol.dispose');

/**
 * The key of the method that `await using` calls, with the same kind of fallback as `dispose`.
 * @internal
 */
export const asyncDispose: typeof Symbol.asyncDispose =
  Symbol.asyncDispose ?? Symbol.for('Symbol.asyncDispose');

/**
 * The key of the method that `for await` calls. On engines without `Symbol.asyncIterator`, such as
 * Hermes, it is the fallback key that Babel uses when it translates `for await` for older engines.
 * @internal
 */
export const asyncIterator: typeof Symbol.asyncIterator = Symbol.asyncIterator ?? '@@asyncIterator';

/**
 * The key of the method through which RxJS recognises an observable. Its type must be
 * `unique symbol`. With a wider type, TypeScript would turn a method with this key into an index
 * signature.
 */
export const observable: unique symbol = ((Symbol as { observable?: symbol }).observable ??
  '@@observable') as never;

/** The key of the method that `console.log` calls to describe an object on Node, Bun and Deno. */
export const inspect: unique symbol = Symbol.for('nodejs.util.inspect.custom') as never;

/**
 * The key of the method through which other copies of this package ask an event (see core/ask.ts).
 * @internal
 */
export const ask: unique symbol = Symbol.for('retained-events.ask') as never;
