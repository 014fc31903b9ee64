/**
 * Lets any number of handlers share one set of listeners on an MQTT client. Separate
 * listeners for each handler would make Node warn of a leak at the eleventh listener.
 *
 * @param attach Called when a client gets its first handler. It adds listeners that call
 * the `handlers`, and returns a function that removes those listeners. That function is called when
 * the last handler is removed.
 * @returns A function that adds a handler, and returns a function that removes the handler.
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
