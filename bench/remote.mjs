// Usage: node --expose-gc bench/remote.mjs [rounds]
// Sends a burst to a worker, and through a broker, with the library and without it.
import mqtt from 'mqtt';
import { strictEqual } from 'node:assert';
import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import { SubEvent } from 'retained-events';
import * as overMqtt from 'retained-events/mqtt';
import * as overPort from 'retained-events/port';
import { heapUsed } from '../test/overall/load/heap.cjs';
import { startBroker } from '../test/package/helpers/broker.mjs';
import { figure, median, printTable } from './report.mjs';
import { ratioOf } from './turns.mjs';

const rounds = Number(process.argv[2] ?? 7);
const ORIGIN = 'o'.repeat(30);

/** The receiving worker says when it is ready, and then each time that it has had `count` in order. */
async function startReceiver(workerData) {
  const { port1: reports, port2 } = new MessageChannel();
  const options = { workerData: { ...workerData, reports: port2 }, transferList: [port2] };
  const worker = new Worker(new URL('remote-receiver.mjs', import.meta.url), options);
  const send = await senders[workerData.transport][workerData.way](worker, workerData);
  await once(reports, 'message');
  return { worker, reports, send };
}

const clients = [];
async function connect(url) {
  clients.push(await mqtt.connectAsync(url, { protocolVersion: 5 }));
  return clients.at(-1);
}

function emitterOf(exposeOne) {
  const event = new SubEvent();
  exposeOne(event);
  return (n) => event.emit(n);
}

// The bare senders write the same envelope, and the same user property.
const senders = {
  port: {
    ours: (worker) => emitterOf((event) => overPort.expose(event, worker)),
    bare: (worker) => (n) =>
      worker.postMessage({
        retainedEvents: 1,
        channel: '',
        owner: ORIGIN,
        number: n,
        type: 'value',
        data: n,
      }),
  },
  mqtt: {
    async ours(_, { url, way }) {
      const client = await connect(url);
      return emitterOf((event) => overMqtt.expose(event, client, way));
    },
    async bare(_, { url, way }) {
      const client = await connect(url);
      return (n) => {
        const properties = { userProperties: { 'retained-events': `1 ${ORIGIN} ${n}` } };
        client.publish(way, JSON.stringify(n), { qos: 1, retain: true, properties });
      };
    },
  },
};

async function burst({ send, reports }, count) {
  const start = performance.now();
  for (let n = 0; n < count; n++) send(n);
  const [received] = await once(reports, 'message');
  const rate = (1000 * count) / (performance.now() - start);
  strictEqual(received, count);
  // Lets the last acknowledgements in, so that they weigh on no other burst.
  while (clients.some(({ outgoing }) => Object.keys(outgoing).length > 0)) {
    await new Promise((resolve) => setTimeout(resolve, 10));
  }
  return rate;
}

async function compare(title, setting) {
  const ways = ['ours', 'bare'];
  const [receivers, rates, heaps] = [{}, { ours: [], bare: [] }, []];
  for (const way of ways) receivers[way] = await startReceiver({ ...setting, way });
  for (const way of ways) await burst(receivers[way], setting.count);
  for (let round = 0; round < rounds; round++) {
    for (const way of ways.reverse()) rates[way].push(await burst(receivers[way], setting.count));
    const { reports } = receivers.ours;
    reports.postMessage('heap');
    heaps.push((await once(reports, 'message'))[0] + heapUsed());
  }
  await Promise.all(ways.map((way) => receivers[way].worker.terminate()));
  const ratio = ratioOf(rates.ours, rates.bare);
  return [
    title,
    ...[rates.ours, rates.bare].map((each) => figure(median(each))),
    ratio.toFixed(2),
    figure((heaps.at(-1) - heaps[0]) / 1000),
  ];
}

const rows = [await compare('100,000 to a worker', { transport: 'port', count: 100_000 })];
const broker = await startBroker().catch((error) => console.error(`No broker: ${error.message}`));
try {
  const setting = { transport: 'mqtt', count: 20_000, url: broker?.url };
  if (broker) rows.push(await compare('20,000 through mosquitto', setting));
} finally {
  await Promise.all(clients.map((client) => client.endAsync(true)));
  await broker?.remove();
}
printTable(
  `Values a second, median of ${rounds} bursts, and the growth of both heaps from the first to the last:`,
  ['Burst', 'retained-events', 'Bare', 'Ratio', 'Growth in kB'],
  rows,
);
