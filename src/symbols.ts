// Declared here so that the package's types compile for users without TypeScript's disposable lib.
declare global {
  interface SymbolConstructor {
    readonly dispose: unique symbol;
  }

  interface Disposable {
    [Symbol.dispose](): void;
  }
}

/** Where `Symbol.dispose` is missing, the key that compilers fall back on when they lower `using`. */
export const dispose: typeof Symbol.dispose = Symbol.dispose ?? Symbol.for('Symbol.dispose');

/** The key that RxJS looks for. Typed as one symbol, or a member under it is an index signature. */
export const observable: unique symbol = ((Symbol as { observable?: symbol }).observable ??
  '@@observable') as never;
