// Follows a price across a dropped connection. `npm run example:ticker` runs this program.
import { WebSocket } from 'ws';
import { startServer } from './server.js';
import { createTicker } from './ticker.js';

async function main(): Promise<void> {
  const server = await startServer();
  server.requests.subscribe((request) => console.log('server:', request));
  server.publish('ACME', 12);

  const ticker = createTicker(server.url, { WebSocket, retryAfter: 100 });
  ticker.status.subscribe((status) => console.log('status:', status));

  for await (const price of ticker.price('ACME')) {
    console.log('ACME:', price);
    if (price === 12) {
      server.dropAll();
      server.publish('ACME', 13);
    } else if (price === 13) {
      server.publish('ACME', 14);
      void ticker.close();
    }
  }
  await server.stop();
}

void main();
