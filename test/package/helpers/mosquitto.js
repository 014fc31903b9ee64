// What the checks on a real broker share.
import { expect } from 'chai';
import mqtt from 'mqtt';
import mqtt50 from 'mqtt50';
import mqtt53 from 'mqtt53';
import { execFile } from 'node:child_process';
import { once } from 'node:events';
import { setTimeout } from 'node:timers/promises';
import { promisify } from 'node:util';
import { SubEvent } from 'retained-events';
import { mirror } from 'retained-events/mqtt';
import { startBroker } from './broker.mjs';

const SOON = { timeout: 10_000 };
export const PROTOCOLS = { 5: '5', 4: '3.1.1' };

/** The versions of MQTT.js that are checked. The old ones differ in how they call back. */
const LIBRARIES = { 'MQTT.js': mqtt, 'MQTT.js 5.3': mqtt53, 'MQTT.js 5.0': mqtt50 };

export const until = (source, wanted) => source.waitFor((value) => value === wanted, SOON);

/** The client stays offline until the function that this resolves to is called. */
export async function cut(client) {
  const { reconnectPeriod } = client.options;
  client.options.reconnectPeriod = 0;
  client.stream.destroy();
  await once(client, 'close');
  return () => {
    client.options.reconnectPeriod = reconnectPeriod;
    client.reconnect();
  };
}

/** Resolves when the client has had all that the broker had for it. */
export async function roundTrip(client) {
  const topic = `echo/${client.options.clientId}`;
  await client.subscribeAsync({ [topic]: { qos: 1 }, resubscribe: true });
  await new Promise((resolve) => {
    client.on('message', function take(from) {
      if (from === topic) resolve(client.removeListener('message', take));
    });
    client.publish(topic, '1', { qos: 1 });
  });
  await client.unsubscribeAsync(topic);
}

/** Those of `topics` whose messages the broker sends to the client. */
export async function subscribedOf(client, topics) {
  const heard = new Set();
  const take = (topic) => heard.add(topic);
  client.on('message', take);
  for (const topic of topics) await client.publishAsync(topic, '', { qos: 1 });
  await roundTrip(client);
  client.removeListener('message', take);
  return topics.filter((topic) => heard.has(topic));
}

/** Without `force`, which would hide a client that waits for ever. */
export async function expectToEnd(client) {
  const outcome = [client.endAsync(), setTimeout(SOON.timeout, 'hangs', { ref: false })];
  expect(await Promise.race(outcome)).to.equal(undefined);
}

export function listenerCounts(client) {
  const names = ['connect', 'close', 'message', 'end'];
  return Object.fromEntries(names.map((name) => [name, client.listenerCount(name)]));
}

/** Defines a suite for each version of MQTT.js and of the protocol. Each test has its own broker. */
export function describeOnMosquitto(title, define, brokerOptions) {
  for (const [name, library] of Object.entries(LIBRARIES)) {
    describe(name, () => describeEachProtocol(title, define, brokerOptions, library));
  }
}

/** The same for one version of MQTT.js, by default the newest. */
export function describeEachProtocol(title, define, brokerOptions, library = mqtt) {
  for (const [version, name] of Object.entries(PROTOCOLS)) {
    describe(`MQTT ${name}, ${title}`, () => {
      const [world, clients] = createWorld(library, Number(version));
      const acl = brokerOptions ? undefined : ['topic readwrite #', 'topic deny secret'];

      beforeEach(async () => {
        world.broker = await startBroker(acl, brokerOptions);
      });

      afterEach(async () => {
        await Promise.all(clients.splice(0).map((client) => client.endAsync(true)));
        await world.broker.remove();
        expect(world.errors.splice(0)).to.eql([]);
      });

      define(world);
    });
  }
}

function createWorld(library, protocolVersion) {
  const [clients, errors] = [[], []];
  const onError = (error) => errors.push(error.message);

  function connect(options) {
    const all = { protocolVersion, reconnectPeriod: 50, ...options };
    clients.push(library.connect(world.broker.url, all).on('error', () => {}));
    return clients.at(-1);
  }

  async function mirrored(
    client = connect(),
    topic = 't',
    target = new SubEvent({ retain: Infinity }),
  ) {
    const link = mirror(target, client, topic, { onError });
    await until(link.connected, true);
    return { client, target, link };
  }

  async function foreign(program, ...args) {
    const address = ['-h', '127.0.0.1', '-p', world.broker.port, '-q', '1'];
    return (await promisify(execFile)(program, [...address, ...args], SOON)).stdout.trim();
  }

  /** Version 3.1.1 has no stamps, and so may repeat a value. */
  const seenBy = ({ target }) =>
    target
      .getHistory()
      .filter((value, index, all) => protocolVersion === 5 || value !== all[index - 1]);

  const world = { protocolVersion, errors, onError, connect, mirrored, foreign, seenBy };
  return [world, clients];
}
