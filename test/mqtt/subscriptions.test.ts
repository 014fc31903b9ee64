import { expect } from 'chai';
import { noop, record } from '../helpers/helpers.js';
import { client, createGroup, errors, mirrored, useFakeClient } from '../helpers/mqtt-client.js';

describe("an MQTT mirror's subscription", () => {
  useFakeClient();

  it('is connected while it is subscribed, and subscribes again after an outage', () => {
    client.connected = false;
    const { link } = mirrored();
    const states = record(link.connected);
    for (const online of [true, false, true]) client.setOnline(online);
    const [stale, current] = client.subscribes;
    expect(current.topics).to.eql({ t: { qos: 1 }, resubscribe: true });
    stale.done(null);
    current.done(new Error('Connection closed'));
    current.done(new Error('Not authorized'));
    expect([states, errors]).to.eql([[false], ['Not authorized']]);
    current.done(null);
    client.setOnline(false);
    expect([states, client.subscribes.length]).to.eql([[false, true, false], 2]);
    client.setOnline(true);
    link.cancel();
    client.subscribes[2].done(new Error('too late'));
    expect([link.connected.value, errors.length]).to.eql([false, 1]);
  });

  it('unsubscribes from a topic that the caller has subscribed to as well', () => {
    client.subscribe('t', noop);
    mirrored().link.cancel();
    expect(client.unsubscribed).to.eql(['t']);
  });

  it("unsubscribes with a topic's last mirror, and leaves no listener", () => {
    const links = [mirrored(createGroup()), mirrored(undefined, {}, 't/a')].map(({ link }) => link);
    mirrored(undefined, {}, 't/a').link.cancel();
    expect(client.listenerCount('message')).to.equal(1);
    links[0].cancel();
    expect(client.unsubscribed).to.eql(['t/b']);
    links[1].cancel();
    expect([client.unsubscribed, client.eventNames(), errors]).to.eql([['t/b', 't/a'], [], []]);
  });
});
