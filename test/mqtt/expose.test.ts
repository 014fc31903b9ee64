import { expect } from 'chai';
import { EventGroup, StateEvent, SubEvent } from '../../src/index.js';
import { expose, mirror } from '../../src/mqtt/index.js';
import { merge } from '../../src/operators/index.js';
import { FakeClient } from '../helpers/fake-client.js';
import { fakeClock } from '../helpers/fakes.js';
import { emitAll, noop, thrower } from '../helpers/helpers.js';
import { client, createGroup, errors, onError, useFakeClient } from '../helpers/mqtt-client.js';

describe('expose on MQTT', () => {
  useFakeClient();

  const stampOf = ({ properties }) => properties.userProperties['retained-events'];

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
