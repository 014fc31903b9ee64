import { EventEmitter } from 'node:events';

/**
 * Ports whose messages wait until the test delivers them. Each message goes to all other ports.
 * @param keepsUnheard Whether a message waits for a listener, as on a `MessagePort`, or is lost.
 */
export function fakePorts(count, keepsUnheard = true) {
  const ports = Array.from({ length: count }, () => {
    const port = Object.assign(new EventEmitter(), {
      inbox: [],
      sent: [],
      postMessage(message) {
        port.sent.push(structuredClone(message));
        for (const other of ports) {
          const isHeard = keepsUnheard || other.listenerCount('message') > 0;
          if (other !== port && isHeard) other.inbox.push(structuredClone(message));
        }
      },
      /** Returns whether there was a message to deliver. */
      deliverOne() {
        const isDue = port.inbox.length > 0 && port.listenerCount('message') > 0;
        return isDue && port.emit('message', port.inbox.shift());
      },
    });
    return port;
  });
  const deliverAll = () => {
    while (ports.some((port) => port.deliverOne()));
  };
  return { ports, deliverAll };
}
