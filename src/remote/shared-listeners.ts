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
    const sharing = shared.get(target) ?? { handlers: new Set() };
    sharing.handlers.add(handler);
    sharing.detach ??= attach(target, sharing.handlers);
    shared.set(target, sharing);
    return () => {
      sharing.handlers.delete(handler);
      if (sharing.handlers.size > 0) return;
      shared.delete(target);
      sharing.detach?.();
    };
  };
}
