// What needs no broker. test/package/checks/remote runs the real client against a real one.
import { expect } from 'chai';
import { EventEmitter } from 'node:events';
import { EventGroup, StateEvent, SubEvent } from '../../src/index.js';
import { expose, mirror } from '../../src/mqtt/index.js';
import { merge } from '../../src/operators/index.js';
import { FakeClient } from '../helpers/fake-client.js';
import { fakeClock } from '../helpers/fakes.js';
import { emitAll, itRejects, noop, record, thrower } from '../helpers/helpers.js';

describe('MQTT', () => {
  let client, errors;
  const onError = (error) => errors.push(error?.message ?? error);
  const stampOf = ({ properties }) => properties.userProperties['retained-events'];
  const createGroup = () =>
    new EventGroup({ a: new SubEvent({ retain: 3 }), b: new SubEvent({ retain: 0 }) });

  beforeEach(() => ([client, errors] = [new FakeClient(), []]));

  describe('expose', () => {
    it('publishes the last value and each later one as JSON at QoS 1, and not the end', () => {
      const source = emitAll(new SubEvent({ retain: 3 }), 1, 'two');
      const subscription = expose(source, client, 't', { onError });
      emitAll(source, undefined, { n: 4 }).error('lost');
      const [first, second] = client.published;
      expect(first.qos).to.equal(1);
      expect(stampOf(first)).to.match(/^1 \w+ 1$/);
      expect(stampOf(second)).to.equal(stampOf(first).replace(/1$/, '2'));
      expect(client.take()).to.eql(['t "two"*', 't null*', 't {"n":4}*']);
      expect([subscription.live, errors]).to.eql([true, []]);
    });

    it("publishes a group's members on topics of their own, each retained as the member is", () => {
      const group = createGroup();
      emitAll(group.events.a, 1, 2);
      expose(group.toConsumer(), client, 'g');
      group.events.b.emit(3);
      expect(client.take()).to.eql(['g/a 2*', 'g/b 3']);
      const silent = new EventGroup({ b: new SubEvent({ retain: 0 }) });
      for (const each of [group, silent])
        expose(
          each.map(({ data }) => data),
          client,
          'view',
        );
      silent.events.b.emit(4);
      expect(client.take()).to.eql(['view 2*', 'view 4']);
    });

    it('holds the newest of each topic while offline, and repeats the retained ones after each outage', () => {
      const group = createGroup();
      const { a, b } = group.events;
      expose(group, client, 'g');
      a.emit(0);
      client.take();
      client.setOnline(false);
      emitAll(b, 1, 2);
      emitAll(a, 3, 4);
      client.connected = true;
      a.emit(5);
      expect(client.published).to.eql([]);
      client.setOnline(true);
      const stamp = stampOf(client.published[1]);
      expect(client.take()).to.eql(['g/b 2', 'g/a 5*']);
      client.setOnline(false);
      client.setOnline(true);
      expect([stampOf(client.published[0]), client.take()]).to.eql([stamp, ['g/a 5*']]);
      client.disconnecting = true;
      a.emit(6);
      client.emit('connect');
      expect(client.published).to.eql([]);
    });

    it('reports what cannot be encoded or is refused, but not an outage, and goes on', () => {
      const source = new SubEvent();
      expose(source, client, 't', { onError });
      emitAll(source, 1n, noop, 1, 2, 3);
      const outcomes = [new Error('Not authorized'), new Error('Connection closed'), null];
      outcomes.forEach((outcome, index) => client.published[index].done(outcome));
      expect(errors).to.eql([
        'A value for "t" cannot be JSON. Do not know how to serialize a BigInt',
        'A value for "t" cannot be JSON. Invalid "data": expected a value that JSON has, got a function.',
        'Not authorized',
      ]);
    });

    it('takes an encode, but no empty payload from it, and reports the failure of a view', () => {
      const source = new SubEvent();
      const view = source.map((value) => value ?? thrower('oops')());
      expose(view, client, 't', { onError, encode: (value) => value });
      emitAll(source, 'a', Buffer.from('b'), '', [1], null);
      expect(client.take()).to.eql(['t a*', 't b*']);
      const refusal =
        'Invalid "encode()": expected a string or bytes, and not empty, which clears a topic';
      expect(errors).to.eql([`${refusal}, got "".`, `${refusal}, got an object.`, 'oops']);
    });

    it("reports the caller's own failure of a source only if an operator is in between", () => {
      const source = new SubEvent();
      const sources = {
        event: source,
        view: source.map(String),
        operator: merge([source]),
        both: merge([source]).map(String),
      };
      for (const [name, each] of Object.entries(sources)) {
        expose(each, client, name, { onError: (reason) => errors.push(`${name} ${reason}`) });
      }
      source.error('lost');
      expect(errors).to.eql(['operator lost', 'both lost']);
    });

    it('publishes the last value of a source that has ended again at a reconnect', () => {
      const source = new StateEvent(1);
      expose(source, client, 't');
      source.complete();
      for (const online of [false, true]) client.setOnline(online);
      expect(client.take()).to.eql(['t 1*', 't 1*']);
    });

    it('leaves the stored message alone at clearHistory, at maxAge and at a cancel', () => {
      const clock = fakeClock();
      const source = new SubEvent({ maxAge: 10, now: () => clock.now });
      const subscription = expose(source, client, 't');
      source.emit(1).clearHistory();
      source.emit(2);
      clock.tick(20);
      expect(source.hasLastEvent).to.equal(false);
      subscription.cancel();
      expect(client.take()).to.eql(['t 1*', 't 2*']);
    });

    it("counts each call as an owner of its own, which overwrites another's value at a reconnect", () => {
      const other = new FakeClient();
      expose(new StateEvent('first'), client, 't');
      expose(new StateEvent('second'), other, 't');
      expect(stampOf(client.published[0])).not.to.equal(stampOf(other.published[0]));
      client.take();
      for (const online of [false, true]) client.setOnline(online);
      expect(client.take()).to.eql(['t "first"*']);
    });

    it("publishes at once again after an outage, beside a mirror's messages", () => {
      const [source, target] = [new SubEvent({ retain: 0 }), new SubEvent()];
      expose(source, client, 'out');
      mirror(target, client, 'in', { onError });
      for (const online of [false, true]) client.setOnline(online);
      source.emit(1);
      client.emit('message', 'in', Buffer.from('2'), { properties: {} });
      client.receive('other', '3');
      expect([client.take(), target.lastEvent, errors]).to.eql([['out 1'], 2, []]);
    });

    it("keeps JSON's own error as the cause", () => {
      const causes = [];
      const options = { onError: ({ cause }) => causes.push(cause.name) };
      expose(new StateEvent(1n), client, 't', options);
      mirror(new SubEvent(), client, 't', options);
      client.receive('t', '{');
      expect(causes).to.eql(['TypeError', 'SyntaxError']);
    });

    it('leaves no listener, and publishes nothing more', () => {
      const source = new StateEvent(1);
      client.connected = false;
      expose(source, client, 't').cancel();
      expose(source, client, 't', { signal: AbortSignal.abort() });
      client.setOnline(true);
      expect([client.take(), client.eventNames(), source.count]).to.eql([[], [], 0]);
    });
  });

  describe('mirror', () => {
    function mirrored(target = new SubEvent(), options = {}, topic = 't') {
      return { log: record(target), link: mirror(target, client, topic, { onError, ...options }) };
    }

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

    it('unsubscribes from a topic that the caller has subscribed to as well', () => {
      client.subscribe('t', noop);
      mirrored().link.cancel();
      expect(client.unsubscribed).to.eql(['t']);
    });

    it('in a pool, also emits what comes for a plain mirror on the same client', () => {
      const logs = ['$share/pool/t', 't'].map((topic) => mirrored(undefined, {}, topic).log);
      client.receive('t', '1');
      expect(logs).to.eql([[1], [1]]);
    });

    it("unsubscribes with a topic's last mirror, and leaves no listener", () => {
      const links = [mirrored(createGroup()), mirrored(undefined, {}, 't/a')].map(
        ({ link }) => link,
      );
      mirrored(undefined, {}, 't/a').link.cancel();
      expect(client.listenerCount('message')).to.equal(1);
      links[0].cancel();
      expect(client.unsubscribed).to.eql(['t/b']);
      links[1].cancel();
      expect([client.unsubscribed, client.eventNames(), errors]).to.eql([['t/b', 't/a'], [], []]);
    });
  });

  const event = new SubEvent();
  const named = (name) => new EventGroup({ [name]: new SubEvent() });
  const topic = 'Invalid "topic": expected a topic that is not empty and has no wildcard';
  const names = 'expected a group whose names have no "/", "+" or "#"';
  // prettier-ignore
  itRejects([
    [() => expose(1, client, 't'), TypeError, 'Invalid "source": expected an event or a consumer, got 1.'],
    [() => expose(event, new EventEmitter(), 't'), TypeError, 'Invalid "client": expected an MQTT.js client, got an object.'],
    [() => mirror(event, 't'), TypeError, 'Invalid "client": expected an MQTT.js client, got "t".'],
    [() => expose(event, client), TypeError, 'Invalid "topic": expected a string, got undefined.'],
    [() => expose(event, client, ''), RangeError, `${topic}, got "".`],
    [() => expose(event, client, 'a/+'), RangeError, `${topic}, got "a/+".`],
    [() => mirror(event, client, '#'), RangeError, `${topic}, got "#".`],
    [() => mirror(event, client, 'resubscribe'), RangeError, 'Invalid "topic": expected one that MQTT.js takes for no option, got "resubscribe".'],
    [() => expose(named('a/b'), client, 't'), RangeError, `Invalid "source": ${names}, got "a/b".`],
    [() => mirror(named('+'), client, 't'), RangeError, `Invalid "target": ${names}, got "+".`],
    [() => expose(event, client, 't', { encode: 1 }), TypeError, 'Invalid "encode": expected a function, got 1.'],
    [() => mirror(event, client, 't', { decode: 1 }), TypeError, 'Invalid "decode": expected a function, got 1.'],
    [() => expose(event, client, 't', 1), TypeError, 'Invalid "options" parameter. Got 1, but expected an object such as { onError: console.error }.'],
    [() => mirror(event, client, 't', 1), TypeError, 'Invalid "options" parameter. Got 1, but expected an object such as { onError: console.error }.'],
  ]);
});
