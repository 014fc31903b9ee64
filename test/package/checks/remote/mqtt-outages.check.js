import { expect } from 'chai';
import { once } from 'node:events';
import { setTimeout } from 'node:timers/promises';
import { EventGroup, StateEvent, SubEvent } from 'retained-events';
import { expose, mirror } from 'retained-events/mqtt';
import {
  cut,
  describeOnMosquitto,
  expectToEnd,
  listenerCounts,
  roundTrip,
  subscribedOf,
  until,
} from '../../helpers/mosquitto.js';
import { eventually } from '../../helpers/network.mjs';

describeOnMosquitto('through outages', (world) => {
  const { onError, connect, mirrored, foreign, seenBy } = world;
  const persistent = { clean: false, clientId: 'kept', properties: { sessionExpiryInterval: 60 } };

  async function connected(options) {
    const client = connect(options);
    await once(client, 'connect');
    return client;
  }

  async function reconnect(client) {
    (await cut(client))();
    await once(client, 'connect');
    await roundTrip(client);
  }

  it('mirrors that are cancelled and made again while offline all get their values', async () => {
    const topics = ['a', 'b', 'c', 'd', 'e', 'f'];
    const [owner, client] = [connect(), await connected()];
    const sources = topics.map(() => new StateEvent('first'));
    topics.forEach((topic, index) => expose(sources[index], owner, topic, { onError }));
    const earlier = await Promise.all(topics.map((topic) => mirrored(client, topic)));
    const mend = await cut(client);
    for (const { link } of earlier) link.cancel();
    const later = topics.map((topic) => mirrored(client, topic));
    mend();
    const mirrors = await Promise.all(later);
    await roundTrip(client);
    for (const source of sources) source.emit('second');
    await Promise.all(mirrors.map(({ target }) => until(target, 'second')));
  });

  it('a client can end after a cancel during an outage', async () => {
    const client = await connected();
    const before = listenerCounts(client);
    const { link } = await mirrored(client);
    await world.broker.stop();
    await until(link.connected, false);
    link.cancel();
    await expectToEnd(client);
    expect(listenerCounts(client)).to.eql(before);
  });

  for (const request of ['subscribe', 'unsubscribe']) {
    it(`a client can end when the outage takes the answer to its ${request}`, async () => {
      const { client, link } = await mirrored();
      client.stream.destroy();
      if (request === 'unsubscribe') link.cancel();
      else mirror(new SubEvent(), client, 'other', { onError });
      await expectToEnd(client);
    });
  }

  for (const [session, options] of Object.entries({ clean: {}, persistent })) {
    for (const hasNoticed of [true, false]) {
      const moment = hasNoticed ? 'during an outage' : 'as an outage begins';
      it(`a cancel ${moment} is settled at the next connect, in a ${session} session`, async () => {
        const client = await connected(options);
        const before = listenerCounts(client);
        const [gone, kept] = [await mirrored(client, 'gone'), await mirrored(client, 'kept')];
        client.stream.destroy();
        if (hasNoticed) await once(client, 'close');
        gone.link.cancel();
        await once(client, 'connect');
        expect(await subscribedOf(client, ['gone', 'kept'])).to.eql(['kept']);
        kept.link.cancel();
        expect(listenerCounts(client)).to.eql(before);
      });
    }
  }

  it('a device with a last will is shown online again after each reconnect', async () => {
    const one = await mirrored();
    const device = connect({ will: { topic: 't', payload: 'false', retain: true, qos: 1 } });
    expose(new StateEvent(true), device, 't', { onError });
    await until(one.target, true);
    for (let round = 0; round < 2; round++) {
      await roundTrip(device);
      const mend = await cut(device);
      await until(one.target, false);
      mend();
      await until(one.target, true);
    }
    expect(seenBy(one)).to.eql([true, false, true, false, true]);
  });

  it('a mirror follows a broker that restarts with stale data, and then the owner', async () => {
    const [source, owner, one] = [new StateEvent(1), connect(), await mirrored()];
    expose(source, owner, 't', { onError });
    await until(one.target, 1);
    await world.broker.stop();
    await world.broker.start();
    await until(source.emit(2) && one.target, 2);
    await roundTrip(owner);
    const mend = await cut(owner);
    await world.broker.stop({ crashes: true });
    await world.broker.start();
    await until(one.target, 1);
    mend();
    await until(one.target, 2);
  });

  it('a mirror follows an earlier owner that reconnects after a later one has left', async () => {
    const [earlier, one] = [connect(), await mirrored()];
    expose(new StateEvent('earlier'), earlier, 't', { onError });
    await until(one.target, 'earlier');
    expose(new StateEvent('later'), await connected(), 't', { onError }).cancel();
    await until(one.target, 'later');
    await reconnect(earlier);
    await until(one.target, 'earlier');
  });

  const forgetting = {
    'clearHistory()': { forget: (source) => source.clearHistory() },
    maxAge: { options: { maxAge: 20 }, forget: () => setTimeout(40) },
  };
  for (const [title, { options, forget }] of Object.entries(forgetting)) {
    it(`a reconnect does not publish a value that is gone by ${title}, unless it is unsent`, async () => {
      const [command, status] = [new SubEvent(options), new StateEvent('idle')];
      const [owner, published] = [await connected(), []];
      owner.on('packetsend', ({ topic, payload }) => {
        if (topic?.startsWith('g/')) published.push(JSON.parse(payload));
      });
      expose(new EventGroup({ command, status }), owner, 'g', { onError });
      await forget(command.emit('open'));
      await roundTrip(owner);
      await reconnect(owner);
      expect(published.splice(0)).to.eql(['idle', 'open', 'idle']);

      const mend = await cut(owner);
      await forget(command.emit('close'));
      mend();
      await eventually(() => expect(published).to.eql(['idle', 'close']));
    });
  }

  for (const [session, options] of Object.entries({ clean: {}, persistent })) {
    it(`a second mirror does not take the first back to the stored value, in a ${session} session`, async () => {
      await foreign('mosquitto_pub', '-t', 't', '-m', '19', '-r');
      const first = await mirrored(connect(options));
      await foreign('mosquitto_pub', '-t', 't', '-m', '20', '-r');
      await foreign('mosquitto_pub', '-t', 't', '-m', '25');
      await until(first.target, 25);
      const second = await mirrored(first.client);
      await until(second.target, 20);
      expect(first.target.getHistory()).to.eql([19, 20, 25]);
    });

    it(`a mirror takes what was stored behind an earlier one's backlog, in a ${session} session`, async () => {
      const properties = { ...options.properties, receiveMaximum: 5 };
      const client = await connected({ ...options, properties });
      const publish = (value) => client.publish('t', `${value}`, { qos: 1, retain: true });
      const start = (target = new SubEvent()) => mirror(target, client, 't', { onError });
      const first = await mirrored(client);
      // In one tick, so that the broker has it all before the client acknowledges a message.
      for (let value = 0; value < 50; value++) publish(value);
      const second = start();
      publish(50);
      for (const link of [first.link, second]) link.cancel();
      publish(49);
      const target = new SubEvent();
      start(target);
      await roundTrip(client);
      expect(target.lastEvent).to.equal(49);
    });
  }

  it("the caller's own subscribe does not take a mirror back to the stored value", async () => {
    const client = connect();
    (await mirrored(client, 'other')).link.cancel();
    const { target } = await mirrored(client);
    await foreign('mosquitto_pub', '-t', 't', '-m', '20', '-r');
    await foreign('mosquitto_pub', '-t', 't', '-m', '25');
    await client.subscribeAsync('#', { qos: 1 });
    await roundTrip(client);
    expect(target.getHistory()).to.eql([20, 25]);
  });
});
