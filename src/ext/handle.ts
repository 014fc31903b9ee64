import { hasMethods, reject } from '../support/checks.js';

export type Listener = (...args: unknown[]) => void;

/**
 * Adds a listener to an object that removes its listeners through a `{ remove }` handle, as React
 * Native's do. Returns a function that removes the listener.
 * @param call The call that `add` makes, for the error if it returns no such handle.
 */
export function listenWithHandle(
  call: string,
  add: (listener: Listener) => unknown,
  listener: Listener,
): () => void {
  let target: Listener | undefined = listener;
  const handle = add((...args) => target?.(...args)) as { remove(): unknown };
  if (hasMethods(handle, 'remove')) return () => handle.remove();
  // Our listener has been added, but we have been given no way to remove it. Make the listener do
  // nothing before throwing.
  target = undefined;
  return reject(call, 'an object with a "remove" method', handle);
}
