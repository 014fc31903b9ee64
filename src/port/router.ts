// Lets all the channels of a port share one set of listeners, because Node warns of a leak at the
// eleventh. Each message goes only to the handlers of its own channel, or the work would grow with
// the square of the number of channels.
import { listen, type Port, type PortHandler } from './ports.js';

interface Router {
  readonly byChannel: Map<unknown, Set<PortHandler>>;
  stop?: () => void;
}

const routers = new WeakMap<Port, Router>();

/**
 * Passes the messages of one channel, and the port's closing, to `handler`. Returns a function that
 * removes the handler.
 * @internal
 */
export function listenOnChannel(port: Port, channel: string, handler: PortHandler): () => void {
  const router: Router = routers.get(port) ?? { byChannel: new Map() };
  const { byChannel } = router;
  const handlers = byChannel.get(channel) ?? new Set();
  byChannel.set(channel, handlers.add(handler));
  router.stop ??= listen(port, handlerFor(byChannel));
  routers.set(port, router);
  return () => {
    handlers.delete(handler);
    if (handlers.size === 0) byChannel.delete(channel);
    if (byChannel.size > 0) return;
    routers.delete(port);
    router.stop?.();
  };
}

function handlerFor(byChannel: Router['byChannel']): PortHandler {
  return {
    onMessage(message) {
      const channel = (message as { channel?: unknown } | null | undefined)?.channel;
      byChannel.get(channel)?.forEach((handler) => handler.onMessage(message));
    },
    onClose: () => byChannel.forEach((handlers) => handlers.forEach((each) => each.onClose())),
  };
}
