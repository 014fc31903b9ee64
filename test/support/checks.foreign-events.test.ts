import { expect } from 'chai';
import { fromObservable } from '../../src/ext/index.js';
import * as main from '../../src/index.js';
import * as lite from '../../src/lite/index.js';
import * as mqtt from '../../src/mqtt/index.js';
import { merge } from '../../src/operators/index.js';
import * as port from '../../src/port/index.js';
import { FakeClient } from '../helpers/fake-client.js';
import { record, thrownBy } from '../helpers/helpers.js';
import { loadCopies } from '../helpers/second-copy.js';

const adviceToWrap = (name) =>
  `pass fromObservable(${name}), with { emitLast: true } if it should replay`;

function expectRefusal(action, name, advice) {
  const error = thrownBy(action);
  expect(error).to.be.instanceOf(TypeError);
  expect(error.message).to.include(`Invalid "${name}"`).and.include(advice);
  expect(error.message).to.match(/It may be a proxy.*retained-events\/lite or a second copy.*SDK/);
  expect(error.message).not.to.include('only one');
}

for (const [origin, other] of Object.entries({ lite, ...loadCopies() })) {
  describe(`an event from ${origin}, where only this copy's are taken`, () => {
    let channel;
    beforeEach(() => void (channel = new MessageChannel()));
    afterEach(() => channel.port1.close());

    const exposers = [
      (source) => port.expose(source, channel.port1),
      (source) => mqtt.expose(source, new FakeClient(), 't'),
    ];

    it('takeUntil advises fromObservable, which can also replay a stop that has already fired', () => {
      const [source, stop] = [new main.SubEvent(), new other.SubEvent({ emitLast: true })];
      expectRefusal(() => source.takeUntil(stop), 'stop', adviceToWrap('stop'));
      const log = record(source.takeUntil(fromObservable(stop)));
      source.emit(1);
      stop.emit();
      source.emit(2);
      expect(log).to.eql([1, 'complete']);
      expect(record(source.takeUntil(fromObservable(stop, { emitLast: true })))).to.eql([
        'complete',
      ]);
      stop.complete();
      expect(stop.count).to.equal(0);
    });

    it('toAccessor and EventConsumer advise the same', async () => {
      const event = new other.SubEvent().emit(1);
      expectRefusal(() => main.toAccessor(event), 'source', adviceToWrap('source'));
      expectRefusal(() => new main.EventConsumer(event), 'event', adviceToWrap('event'));
      expect(await main.toAccessor(fromObservable(event))).to.equal(1);
      expect(new main.EventConsumer(fromObservable(event)).lastEvent).to.equal(1);
      const log = record(new main.EventConsumer(fromObservable(event)));
      event.emit(2).emit(2).complete();
      expect(log).to.eql([2, 2, 'complete']);
    });

    it("StateConsumer advises the state's own consumer", () => {
      const state = new other.StateEvent(1);
      expectRefusal(() => new main.StateConsumer(state), 'state', 'call state.toConsumer()');
      const consumer = state.toConsumer();
      const log = record(consumer);
      state.emit(2).emit(2);
      expect([consumer.value, log]).to.eql([2, [1, 2, 2]]);
    });

    it('expose advises fromObservable, through which a repeated value reaches the far side', async () => {
      const [state, client] = [new other.StateEvent('ping'), new FakeClient()];
      for (const expose of exposers) {
        expectRefusal(() => expose(state), 'source', adviceToWrap('source'));
      }
      const target = new main.SubEvent({ retain: Infinity });
      const { connected } = port.mirror(target, channel.port2);
      port.expose(fromObservable(state), channel.port1);
      mqtt.expose(fromObservable(state), client, 't');
      await connected.waitFor(Boolean);
      state.emit('ping').emit('ping').emit('end');
      await target.waitFor((value) => value === 'end');
      expect(target.getHistory()).to.eql(['ping', 'ping', 'ping', 'end']);
      expect(client.take()).to.eql(['t "ping"*', 't "ping"*', 't "ping"*', 't "end"*']);
    });

    it('expose advises to send a group member by member', () => {
      const [group, client] = [
        new other.EventGroup({ a: new other.StateEvent(1) }),
        new FakeClient(),
      ];
      for (const expose of exposers) {
        for (const source of [group, group.toConsumer()]) {
          expectRefusal(
            () => expose(source),
            'source',
            'expose each member by itself as fromObservable(member)',
          );
        }
      }
      mqtt.expose(fromObservable(group.events.a), client, 'g/a');
      group.events.a.emit(1);
      expect(client.take()).to.eql(['g/a 1*', 'g/a 1*']);
    });

    it('mirror advises to forward from an event of the main entry', () => {
      const [target, client] = [new other.SubEvent(), new FakeClient()];
      const advice = 'event.subscribe((value) => target.emit(value))';
      expectRefusal(() => port.mirror(target, channel.port2), 'target', advice);
      expectRefusal(() => mqtt.mirror(target, client, 't'), 'target', advice);
      const event = new main.SubEvent();
      event.subscribe((value) => target.emit(value));
      mqtt.mirror(event, client, 't');
      const log = record(target);
      for (const payload of ['1', '1']) client.receive('t', payload);
      expect(log).to.eql([1, 1]);
    });

    it('a group advises one entry for itself and its members, and leaves the event free', () => {
      const a = new other.StateEvent(1);
      expectRefusal(() => new main.EventGroup({ a }), 'events.a', 'from the same entry');
      const group = new other.EventGroup({ a });
      expectRefusal(() => new main.GroupConsumer(group), 'group', 'its own toConsumer()');
      expect(group.toConsumer().events.a.value).to.equal(1);
    });

    it('is not taken for an empty record of members', () => {
      for (const given of [new other.SubEvent(), new other.EventGroup({})]) {
        expect(() => new main.EventGroup(given)).to.throw(TypeError, 'a record of events');
      }
    });
  });
}

describe('a group of lite, which no operator can wrap', () => {
  it('is refused with the advice to pass a member', () => {
    const group = new lite.EventGroup({ a: new lite.SubEvent() });
    const advice = 'pass one of its events';
    expectRefusal(
      () => new main.SubEvent().takeUntil(group),
      'stop',
      `${advice}, in fromObservable`,
    );
    expectRefusal(() => main.toAccessor(group.toConsumer()), 'source', advice);
    expectRefusal(() => merge([group]), 'sources[0]', advice);
    const logs = [record(merge([group.events.a])), record(fromObservable(group.events.a))];
    group.events.a.emit(1).emit(1);
    expect(logs).to.eql([
      [1, 1],
      [1, 1],
    ]);
  });
});

describe('an event of the main entry, given to lite', () => {
  it("is refused as a group's member, with advice that works", () => {
    const a = new main.SubEvent();
    expect(() => new lite.EventGroup({ a })).to.throw(TypeError, /"events.a".*lite.*same entry/);
    expect(new main.EventGroup({ a }).events.a).to.equal(a);
  });

  it('is not taken for an empty record of members', () => {
    expect(() => new lite.EventGroup(new main.SubEvent())).to.throw('a record of events');
  });

  it('is refused by the consumers, which name lite', () => {
    const [state, group] = [new main.StateEvent(1), new main.EventGroup({})];
    expect(() => new lite.EventConsumer(state)).to.throw(TypeError, 'of retained-events/lite');
    expect(() => new lite.StateConsumer(state)).to.throw(TypeError, 'of retained-events/lite');
    expect(() => new lite.GroupConsumer(group)).to.throw(TypeError, 'of retained-events/lite');
  });
});
