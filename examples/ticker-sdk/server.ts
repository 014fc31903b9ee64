// The ticker's server. A client sends `{ open: symbol }`, `{ close: symbol }` and `{ goodbye: true }`.
// The server sends `{ symbol, price }` when a symbol is opened, and each time that its price changes.
import { once } from 'node:events';
import type { AddressInfo } from 'node:net';
import { SubEvent } from 'retained-events/lite';
import { WebSocketServer, type WebSocket } from 'ws';

/** Starts a server on a local port, which by default is any free one. */
export async function startServer(port = 0) {
  const server = new WebSocketServer({ host: '127.0.0.1', port });
  const symbolsOf = new WeakMap<WebSocket, Set<string>>();
  const prices = new Map<string, number>();
  const requests = new SubEvent<string>();

  function sendPrice(socket: WebSocket, symbol: string): void {
    if (!prices.has(symbol) || !symbolsOf.get(socket)?.has(symbol)) return;
    socket.send(JSON.stringify({ symbol, price: prices.get(symbol) }));
  }

  server.on('connection', (socket) => {
    const symbols = new Set<string>();
    symbolsOf.set(socket, symbols);
    socket.on('error', () => socket.terminate());
    socket.on('message', (data) => {
      try {
        const { open, close, goodbye } = JSON.parse(String(data));
        if (goodbye) return socket.close();
        if (open === undefined) symbols.delete(close);
        else symbols.add(open);
        sendPrice(socket, open);
        requests.emit(open === undefined ? `close ${close}` : `open ${open}`);
      } catch {
        socket.close(1007, 'Malformed message.');
      }
    });
  });
  await once(server, 'listening');

  const dropAll = () => server.clients.forEach((socket) => socket.terminate());
  return {
    url: `ws://127.0.0.1:${(server.address() as AddressInfo).port}`,
    sockets: server.clients,
    /** Each request on the wire, such as "open ACME". */
    requests: requests.toConsumer(),
    publish(symbol: string, price: number): void {
      prices.set(symbol, price);
      for (const socket of server.clients) sendPrice(socket, symbol);
    },
    /** Cuts every connection, as a network failure does. */
    dropAll,
    async stop(): Promise<void> {
      dropAll();
      await new Promise((resolve) => server.close(resolve));
    },
  };
}
