import { expect } from 'chai';
import { EventGroup, SubEvent } from '../../src/index.js';
import { thrower } from '../helpers/helpers.js';
import { client, createGroup, errors, mirrored, useFakeClient } from '../helpers/mqtt-client.js';

describe('mirror on MQTT', () => {
  useFakeClient();

  it('skips empty payloads and other topics, and reports what it cannot read or deliver', () => {
    const target = new SubEvent();
    target.subscribe((value) => value === null && thrower('oops')());
    const { log } = mirrored(target);
    for (const text of ['', '{', 'null', '"é"']) client.receive('t', text);
    client.receive('t/other', '1');
    client.emit('message', 't', Buffer.from('2'));
    expect([log, errors[1]]).to.eql([[null, 'é', 2], 'oops']);
    expect(errors[0]).to.match(/^A payload on "t" is no JSON\. .+/);
  });

  it("takes a decode, and a group's topics", () => {
    const { log } = mirrored(createGroup(), { decode: String });
    for (const topic of ['t/a', 't/c', 't', 't/b']) client.receive(topic, 'x');
    expect(log).to.eql(['a', 'b'].map((name) => ({ name, data: 'x' })));
    expect(mirrored(new EventGroup({})).link.connected.value).to.equal(true);
    expect(client.subscribes.map(({ topics }) => Object.keys(topics))).to.eql([
      ['t/a', 't/b', 'resubscribe'],
    ]);
  });

  it('drops the numbers that it has had from an origin, and takes other stamps as none', () => {
    const { log } = mirrored();
    const stamps = [
      '1 A 1',
      '1 A 1',
      '1 A 10',
      '1 B 1',
      '1 A 9',
      '2 A 1',
      '21 A 1',
      '1 A 1x',
      '1 A 11',
    ];
    stamps.forEach((stamp, index) => client.receive('t', `${index}`, stamp));
    expect(log).to.eql([0, 2, 3, 5, 6, 7, 8]);
  });

  it('remembers the 100 origins that it heard last', () => {
    const { log } = mirrored();
    for (let origin = 0; origin < 100; origin++) client.receive('t', '0', `1 ${origin} 1`);
    for (const stamp of ['1 0 2', '1 new 1']) client.receive('t', '0', stamp);
    for (const origin of [0, 2, 1]) client.receive('t', `${origin}`, `1 ${origin} 1`);
    expect(log.slice(102)).to.eql([1]);
  });

  it("drops the broker's stored copy of the last unstamped message, unless there was an outage", () => {
    const { log } = mirrored();
    const messages = [
      ['11', true],
      ['11', true],
      ['11', false],
      ['12', true],
      ['121', true],
    ];
    for (const [text, isStored] of messages) client.receive('t', text, undefined, isStored);
    client.setOnline(false);
    client.receive('t', '121', undefined, true);
    expect(log).to.eql([11, 11, 12, 121, 121]);
  });

  it('in a pool, also emits what comes for a plain mirror on the same client', () => {
    const logs = ['$share/pool/t', 't'].map((topic) => mirrored(undefined, {}, topic).log);
    client.receive('t', '1');
    expect(logs).to.eql([[1], [1]]);
  });
});
