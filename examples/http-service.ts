// Announces each order on an event, and answers the request only after the subscribers have stored
// the order. At SIGTERM, the service finishes the requests in progress, unsubscribes, and exits.
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { text } from 'node:stream/consumers';
import { setTimeout as sleep } from 'node:timers/promises';
import { SubEvent } from 'retained-events';

// All requests share this event, so it must not keep one user's order for a replay.
const orderPlaced = new SubEvent<string>({ name: 'orderPlaced', retain: 0 });
const lifetime = new AbortController();

async function store(order: string): Promise<void> {
  console.log(`storing ${order}`);
  await sleep(200); // This stands for a write to a database.
  console.log(`stored ${order}`);
}
orderPlaced.subscribe(store, { signal: lifetime.signal });

const server = createServer(async (request, response) => {
  try {
    await orderPlaced.emitAsync(await text(request));
    response.statusCode = 201;
  } catch (error) {
    console.error(error);
    response.statusCode = 500;
  }
  // During the shutdown, a connection that stays open would delay the exit.
  if (!server.listening) response.setHeader('Connection', 'close');
  response.end();
});

// The callback of `close` runs after the last request in progress has been answered.
process.once('SIGTERM', () =>
  server.close(() => {
    lifetime.abort();
    console.log(`stopped with ${orderPlaced.count} subscribers`);
  }),
);

// Port 0 lets the system pick a free port.
server.listen(0, '127.0.0.1', () => {
  console.log(`http://127.0.0.1:${(server.address() as AddressInfo).port}/`);
});
