// The steps are seeded, but the timing is the machine's. MQTT_RUNS and MQTT_SEED make a long run.
import { expect } from 'chai';
import { once } from 'node:events';
import { setTimeout } from 'node:timers/promises';
import { EventGroup, StateEvent, SubEvent } from 'retained-events';
import { expose, mirror } from 'retained-events/mqtt';
import {
  describeOnMosquitto,
  expectToEnd,
  listenerCounts,
  roundTrip,
  subscribedOf,
} from '../../helpers/mosquitto.js';
import { eventually } from '../../helpers/network.mjs';

const RUNS = Number(process.env.MQTT_RUNS ?? 8);
const FIRST_SEED = Number(process.env.MQTT_SEED ?? 1);
const [ROUNDS, STEPS] = [4, 25];
/** How many messages the broker sends unacknowledged. It is Mosquitto's default under 3.1.1. */
const WINDOW = 20;
const NAMES = ['state', 'command'];
const TOPICS = NAMES.map((name) => `g/${name}`);

/** Returns a function that picks one of its arguments. */
function pickerOf(seed) {
  let state = Math.imul(seed, 0x9e3779b1);
  return (...choices) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return choices[Math.floor((state / 2 ** 32) * choices.length)];
  };
}

class Run {
  mirrors = [];
  lastValue = 0;
  hasCrashed = false;

  constructor(world, pick) {
    const connect = (options) =>
      world.connect({
        reconnectPeriod: 10,
        ...options,
        properties: { receiveMaximum: WINDOW, ...options.properties },
      });
    const will = { topic: TOPICS[0], payload: '"gone"', retain: true, qos: 1 };
    const session = { clean: false, clientId: 'kept', properties: { sessionExpiryInterval: 60 } };
    Object.assign(this, { world, pick });
    this.clients = [{ will }, {}, session, { resubscribe: false }].map(connect);
    this.options = { onError: world.onError };
    // QoS 0 would overtake a burst that waits in the broker, which is a limit of the promise.
    this.hasBursts = pick(true, false);
  }

  steps = {
    emit: () => this.emit(),
    clear: () => this.source.events.command.clearHistory(),
    join: () => this.join(),
    leave: () => this.mirrors.splice(this.pick(0, 1, 2), 1)[0]?.link.cancel(),
    remount: () => this.remount(),
    drop: () => this.pick(...this.clients).stream.destroy(),
    wait: () => setTimeout(this.pick(0, 1, 5, 30)),
    foreign: () => this.publishWithoutStamp(),
    replaceOwner: () => this.own(),
    restart: () => this.restart(),
  };

  step() {
    const often = ['emit', 'emit', 'wait', 'wait', 'join', 'leave', 'remount', 'drop'];
    const rare = this.pick('clear', 'join', 'foreign', 'replaceOwner', 'restart');
    return this.steps[this.pick(...often, rare)]();
  }

  emit() {
    const event = this.source.events[this.pick(...NAMES)];
    const count = this.hasBursts ? this.pick(1, 2 * WINDOW) : 1;
    for (let n = 0; n < count; n++) event.emit(++this.lastValue);
  }

  own() {
    this.exposed?.cancel();
    const state = new StateEvent(++this.lastValue);
    this.source = new EventGroup({ state, command: new SubEvent() });
    this.exposed = expose(this.source, this.clients[this.pick(0, 0, 1)], 'g', this.options);
  }

  join(client = this.pick(...this.clients)) {
    const names = this.pick(NAMES, [NAMES[0]], [NAMES[1]]);
    const target = new EventGroup(Object.fromEntries(names.map((name) => [name, new SubEvent()])));
    this.mirrors.push({ client, target, link: mirror(target, client, 'g', this.options) });
  }

  /** Leaves a gap in what a client is sent. */
  remount() {
    const client = this.pick(...this.clients);
    this.emit();
    for (const it of this.mirrors) if (it.client === client) it.link.cancel();
    this.mirrors = this.mirrors.filter((it) => it.client !== client);
    this.emit();
    this.join(client);
  }

  publishWithoutStamp() {
    const [topic, payload] = [this.pick(...TOPICS), this.pick('"on"', '"off"', '')];
    const options = { retain: true, qos: this.hasBursts ? 1 : 0 };
    if (this.clients[3].connected) this.clients[3].publish(topic, payload, options, () => {});
  }

  async restart() {
    const way = this.pick({}, { crashes: true }, { losesData: true });
    this.hasCrashed ||= way.crashes;
    await this.world.broker.stop(way);
    await this.world.broker.start();
  }

  /** A socket that has been dropped counts as connected until its `close`. */
  async untilQuiet() {
    const isIdle = ({ connected, stream, outgoing }) =>
      connected && !stream.destroyed && Object.keys(outgoing).length === 0;
    await eventually(async () => {
      for (let turn = 0; turn < 2; turn++) {
        await setTimeout(20);
        expect(this.clients.map(isIdle)).not.to.include(false);
      }
      // One that fails has met an outage that the client had not yet noticed.
      const trips = await Promise.allSettled(this.clients.map(roundTrip));
      expect(trips.filter(({ reason }) => reason)).to.eql([]);
    });
  }

  async retainedByBroker() {
    const [client, retained] = [this.world.connect(), {}];
    client.on('message', (topic, payload) => (retained[topic] = JSON.parse(payload)));
    await client.subscribeAsync(TOPICS, { qos: 1 });
    await roundTrip(client);
    await client.endAsync();
    return retained;
  }

  async checkInvariant() {
    await this.untilQuiet();
    const retained = await this.retainedByBroker();
    // A mirror that is in doubt takes a moment before it asks the broker.
    await eventually(() => {
      for (const { target, link } of this.mirrors) {
        expect(link.connected.value).to.equal(true);
        for (const [name, { lastEvent }] of Object.entries(target.events)) {
          if (`g/${name}` in retained) expect(lastEvent, name).to.equal(retained[`g/${name}`]);
        }
      }
    });
  }

  async play() {
    const { clients, pick } = this;
    await Promise.all(clients.map((client) => once(client, 'connect')));
    const listenersBefore = clients.map(listenerCounts);
    this.own();
    for (let round = 0; round < ROUNDS; round++) {
      for (let step = 0; step < STEPS; step++) await this.step();
      this.join();
      await this.checkInvariant();
    }
    for (const { link } of this.mirrors) {
      if (pick(true, false)) await this.steps[pick('drop', 'wait')]();
      link.cancel();
    }
    this.exposed.cancel();
    await this.untilQuiet();
    expect(clients.map(listenerCounts)).to.eql(listenersBefore);
    // A broker that crashed may have gone back to a session's older subscriptions.
    const withCleanSession = clients.filter(({ options }) => options.clean);
    for (const client of this.hasCrashed ? withCleanSession : clients) {
      expect(await subscribedOf(client, TOPICS)).to.eql([]);
    }
    await Promise.all(clients.map(expectToEnd));
  }
}

describeOnMosquitto('at random', (world) => {
  for (let seed = FIRST_SEED; seed < FIRST_SEED + RUNS; seed++) {
    it(`mirrors end on the broker's value, and leave nothing behind, with seed ${seed}`, () =>
      new Run(world, pickerOf(seed)).play());
  }
});
