/**
 * Lets any number of handlers share one set of listeners on a port or client, since Node warns of
 * a leak at the eleventh listener. The listeners go with the last handler.
 *
 * @param attach Adds the listeners, and returns the function that removes them.
 */
export function shareListeners<Target extends object, Handler>(
  attach: (target: Target, handlers: ReadonlySet<Handler>) => () => void,
): (target: Target, handler: Handler) => () => void {
  const shared = new WeakMap<Target, { handlers: Set<Handler>; detach?: () => void }>();
  return (target, handler) => {
    const entry = shared.get(target) ?? { handlers: new Set() };
    entry.handlers.add(handler);
    entry.detach ??= attach(target, entry.handlers);
    shared.set(target, entry);
    return () => {
      entry.handlers.delete(handler);
      if (entry.handlers.size > 0) return;
      shared.delete(target);
      entry.detach?.();
    };
  };
}
