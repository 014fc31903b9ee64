// The worker that remote.mjs sends to. A value that is lost, repeated or out of order stops it.
import mqtt from 'mqtt';
import { strictEqual } from 'node:assert';
import { parentPort, workerData } from 'node:worker_threads';
import { SubEvent } from 'retained-events';
import * as overMqtt from 'retained-events/mqtt';
import * as overPort from 'retained-events/port';
import { heapUsed } from '../test/overall/load/heap.cjs';

const { transport, way, count, url, reports } = workerData;
let received = 0;

function take(n) {
  strictEqual(n, received++);
  if (received < count) return;
  reports.postMessage(received);
  received = 0;
}

const client = url && (await mqtt.connectAsync(url, { protocolVersion: 5 }));
if (way === 'ours') {
  const target = new SubEvent();
  target.subscribe(take);
  const link = client ? overMqtt.mirror(target, client, way) : overPort.mirror(target, parentPort);
  await link.connected.waitFor(Boolean);
} else if (transport === 'mqtt') {
  client.on('message', (_, payload) => take(JSON.parse(payload)));
  await client.subscribeAsync(way, { qos: 1 });
} else {
  parentPort.on('message', ({ data }) => take(data));
}
reports.on('message', () => reports.postMessage(heapUsed()));
reports.postMessage('ready');
