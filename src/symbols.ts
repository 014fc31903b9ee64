type Members = Record<PropertyKey, unknown>;

function copyMember(prototype: object, from: string, to: symbol): void {
  Object.defineProperty(prototype, to, Object.getOwnPropertyDescriptor(prototype, from)!);
}

/**
 * Where `Symbol.dispose` is missing, a `[Symbol.dispose]` member gets the name "undefined".
 * This moves it to the key that compilers fall back on when they lower `using`.
 */
export function mendDisposeKey(prototype: object): void {
  if (Symbol.dispose) return;
  copyMember(prototype, 'undefined', Symbol.for('Symbol.dispose'));
  delete (prototype as Members).undefined;
}

/**
 * Offers the `'@@observable'` method under `Symbol.observable` too, where that exists.
 */
export function addObservableSymbol(prototype: object): void {
  const { observable } = Symbol as { observable?: symbol };
  if (observable) copyMember(prototype, '@@observable', observable);
}
