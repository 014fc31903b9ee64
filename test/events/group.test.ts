import { expect } from 'chai';
import { AsyncLocalStorage } from 'node:async_hooks';
import { inspect } from 'node:util';
import { fromInterval } from '../../src/ext/index.js';
import {
  EventGroup,
  GroupConsumer,
  StateConsumer,
  StateEvent,
  SubEvent,
  SubEventCount,
} from '../../src/index.js';
import { ObsReplayer, Subject } from '../../src/subjects/index.js';
import { fakeClock, fakeMicrotasks } from '../helpers/fakes.js';
import {
  emitAll,
  isCollected,
  itRejects,
  nextTurn,
  noop,
  record,
  rejectionOf,
  thrower,
  thrownBy,
  tracer,
  weakly,
} from '../helpers/helpers.js';
import { SCALE } from '../helpers/scale.js';

function pair(options?, aOptions?, bOptions?) {
  const [a, b] = [new SubEvent(aOptions), new SubEvent(bOptions)];
  return { a, b, group: new EventGroup({ a, b }, options) };
}

const labels = (values) => values.map(({ name, data }) => name + data).join(' ');

describe('EventGroup', () => {
  describe('order', () => {
    it("makes an emit on one member wait for another's delivery", () => {
      const [{ a, b, group }, { as, trace }] = [pair(), tracer()];
      a.subscribe(as('A', { 1: () => expect(b.emit(2).lastEvent).to.equal(2) }));
      a.subscribe(as('a'));
      b.subscribe(as('B'));
      group.subscribe(({ name, data }) => as(`G:${name}`)(data));
      a.emit(1);
      expect(trace()).to.equal('A1 a1 G:a1 B2 G:b2');
    });

    it("fixes the group's audience at the commit", () => {
      const { a, group } = pair();
      const early = record(group);
      let late;
      a.subscribe(() => (late ??= record(group, { emitLast: true })));
      emitAll(a, 1, 2);
      expect([labels(early), labels(late)]).to.eql(['a1 a2', 'a1 a2']);
    });

    it("pushes another member's deferred emit through", () => {
      const { a, b, group } = pair();
      const log = record(group);
      a.emit(1, { schedule: 'next' });
      b.emit(2);
      expect(labels(log)).to.equal('a1 b2');
    });

    it("serves the member's and then the group's subscribers one a microtask", () => {
      const [{ a, group }, { log, as }, microtasks] = [pair(), tracer(), fakeMicrotasks()];
      group.subscribe(({ data }) => as('G')(data));
      a.subscribe(as('A'));
      a.emit(1, { schedule: 'async', onFinished: as('served ') });
      microtasks.runOne();
      expect(log).to.eql(['A1']);
      microtasks.runOne();
      expect([log, microtasks.pending]).to.eql([['A1', 'G1', 'served 1'], 0]);
    });

    it('stops two members that feed each other, and names them', () => {
      const { a, b } = pair({ name: 'link' });
      a.subscribe((n) => void b.emit(n + 1));
      b.subscribe((n) => void a.emit(n + 1));
      const error = thrownBy(() => a.emit(0));
      expect(error).to.be.instanceOf(RangeError);
      expect(error.message).to.include('"a"').and.include('"b"').and.include('"link"');
      expect(a.lastEvent).to.equal(1_000_000 / SCALE);
    });

    it("ends a view at the place of another member's stop", async () => {
      const { a, b } = pair();
      const log = record(a.takeUntil(b));
      for (const [event, n] of [
        [a, 1],
        [b, 2],
        [a, 3],
      ])
        event.emit(n, { schedule: 'next' });
      await nextTurn();
      expect(log).to.eql([1, 'complete']);
    });

    it('ends a view of the group ahead of an emit by an earlier abort listener', () => {
      const [{ a, group }, controller] = [pair(), new AbortController()];
      controller.signal.addEventListener('abort', () => a.emit(1));
      const log = record(group.takeUntil(controller.signal));
      controller.abort();
      expect(log).to.eql(['complete']);
    });

    it("waits for both audiences in emitAsync, and rejects with the group's throws", async () => {
      const { a, group } = pair({ onError: expect.fail });
      const log = [];
      a.subscribe(() => log.push('member'));
      group.subscribe(() => nextTurn().then(() => log.push('group')));
      await a.emitAsync(1);
      expect(log).to.eql(['member', 'group']);
      group.subscribe(thrower('oops'));
      expect(await rejectionOf(a.emitAsync(2))).to.equal('oops');
    });
  });

  describe('errors and contexts', () => {
    it("prefers the emit's onError, then a member's own for its subscribers", () => {
      const { log, as } = tracer();
      const { a, b, group } = pair({ onError: as('group:') }, { onError: as('own:') });
      for (const [name, source] of Object.entries({ a, b, group })) source.subscribe(thrower(name));
      a.emit(1);
      b.emit(1);
      a.emit(1, { onError: as('emit:') });
      expect(log.join(' ')).to.equal('own:a group:group group:b group:group emit:a emit:group');
    });

    it('throws from the outermost call of any member', () => {
      const { a, b } = pair({ name: 'link' }, undefined, { name: 'bee' });
      a.subscribe(() => (b.emit(1), thrower('first')()));
      b.subscribe(thrower('second'));
      const { errors, message } = thrownBy(() => a.emit(1));
      expect(errors).to.eql(['first', 'second']);
      expect(message).to.include('Events: "a", "link", "bee".');
    });

    it("prefers a member's own captureContext for its subscribers", () => {
      const [storage, seen] = [new AsyncLocalStorage(), []];
      const inside = (store) => ({ captureContext: () => (task) => storage.run(store, task) });
      const { a, b } = pair(inside('group'), inside('own'));
      for (const member of [a, b]) member.subscribe(() => seen.push(storage.getStore()));
      a.emit(1, { schedule: 'next' });
      b.emit(2, { schedule: 'next' }).complete();
      storage.disable();
      expect(seen).to.eql(['own', 'group']);
    });

    it("gives each member the group's captureContext, and captures once for its end", () => {
      const [storage, log] = [new AsyncLocalStorage(), []];
      const captureContext = () => (log.push('capture'), AsyncLocalStorage.snapshot());
      const { a, b, group } = pair({ captureContext });
      const note = () => log.push(storage.getStore());
      a.once(() => {
        storage.run('emit', () => b.emit(1));
        storage.run('end', () => group.complete());
      });
      b.subscribe({ next: note, complete: note });
      group.subscribe({ next: note, complete: note });
      storage.run('outer', () => a.emit(1));
      expect(log).to.eql(['capture', 'capture', 'outer', 'emit', 'emit', 'end', 'end']);
    });
  });

  describe('history', () => {
    it('has what was retained before in record order, and then the order of the emits', () => {
      const b = emitAll(new SubEvent({ retain: 3 }), 1, 2);
      const a = emitAll(new SubEvent({ retain: 2 }), 3, 4);
      const group = new EventGroup({ a, b, c: new SubEvent({ retain: 0 }) });
      expect(labels(group.getHistory())).to.equal('a3 a4 b1 b2');
      a.emit(5);
      emitAll(b, 6, 7);
      group.events.c.emit(8);
      expect(labels(group.getHistory())).to.equal('a4 b2 a5 b6 b7');
      expect(labels(record(group, { replay: 3 }))).to.equal('a5 b6 b7');
      expect([labels(record(group, { emitLast: true })), record(group)]).to.eql(['b7', []]);
    });

    it("is replayed by the group's default to the group's subscribers only", () => {
      const { a, b, group } = pair({ replay: true }, {}, { emitLast: true });
      group.emitAll({ a: 1, b: 2 });
      expect([labels(record(group)), record(a), record(b)]).to.eql(['a1 b2', [], [2]]);
    });

    it('gives one reference until a member changes, also by age', () => {
      let time = 0;
      const { a, b, group } = pair({ replay: true }, {}, { maxAge: 5, now: () => time });
      const boxed = group.map((tagged) => [tagged]);
      a.emit(1);
      b.emit(2);
      const [last, box] = [group.lastEvent, boxed.lastEvent];
      expect(labels(record(group))).to.equal('a1 b2');
      expect(group.lastEvent).to.equal(last);
      expect(boxed.lastEvent).to.equal(box);
      time = 5;
      expect(boxed.lastEvent).to.eql([{ name: 'a', data: 1 }]);
      a.clearHistory();
      expect([group.hasLastEvent, boxed.hasLastEvent]).to.eql([false, false]);
    });

    it('keeps no value that its member has dropped', async () => {
      const { a, group } = pair();
      const view = group.map((tagged) => tagged);
      const payload = weakly((object) => [a.emit(object), group.lastEvent, view.lastEvent]);
      a.emit(2);
      expect(await isCollected(payload)).to.equal(true);
      expect(view.lastEvent.data).to.equal(2);
    });

    it("is cleared with the members', but for a state's value", () => {
      const state = new StateEvent(0, { retain: 2 }).emit(1);
      const group = new EventGroup({ state, plain: new SubEvent().emit(2) });
      group.clearHistory();
      expect(labels(group.getHistory())).to.equal('state1');
      const last = group.lastEvent;
      group.clearHistory();
      expect(group.lastEvent).to.equal(last);
    });
  });

  describe('the end', () => {
    for (const [end, handler] of [
      ['complete', 'complete'],
      ['error', 'error'],
      [Symbol.dispose, 'complete'],
    ]) {
      it(`${String(end)} marks all ended, then serves the members and then the group`, () => {
        const [{ a, b, group }, log] = [pair(), []];
        for (const [name, source] of Object.entries({ group, b, a })) {
          source.subscribe({
            [handler]: () => log.push(`${name} ${a.ended && b.ended && group.ended}`),
          });
        }
        group[end]('lost');
        group[end]('again');
        expect(log).to.eql(['a true', 'b true', 'group true']);
      });
    }

    it('of all members leaves the group open', () => {
      const { a, b, group } = pair();
      const log = record(group);
      a.complete();
      b.error('lost');
      expect([log, group.ended]).to.eql([[], false]);
      group.complete();
      expect([log, record(b)]).to.eql([['complete'], ['error: lost']]);
    });

    it('cancelAll reaches everyone before the first hook runs', () => {
      const { a, b, group } = pair();
      a.subscribe(noop, { onCancel: () => b.emit(1) });
      const logs = [record(b), record(group, { name: 'log' })];
      expect([group.count, group.getStat()]).to.eql([1, { named: { log: 1 }, unnamed: 0 }]);
      expect([group.cancelAll(), logs, b.lastEvent]).to.eql([3, [[], []], 1]);
    });
  });

  describe('members', () => {
    it('may have any name, and are a frozen copy of the record', () => {
      const names = ['__proto__', 'constructor', '', 'then'];
      const given = Object.fromEntries(names.map((name) => [name, new SubEvent()]));
      const group = new EventGroup(given);
      for (const { events } of [group, group.toConsumer()]) {
        expect([Object.keys(events), Object.isFrozen(events)]).to.eql([names, true]);
      }
      for (const name of names) group.events[name].emit(1);
      expect(group.getHistory().map(({ name }) => name)).to.eql(names);
      expect(Object.isFrozen(given)).to.equal(false);
    });

    it('may be none, or of a subclass, and keep their subscribers', () => {
      expect(new EventGroup({}).getHistory()).to.eql([]);
      const counted = new SubEventCount();
      const [log, counts] = [record(counted), record(counted.onCount)];
      new EventGroup({ counted, tick: fromInterval(1) }).events.counted.emit(1).complete();
      expect([log, counts.length, counted.onCount.ended]).to.eql([[1, 'complete'], 1, false]);
    });

    it("do not count the group's subscribers, nor does the group count theirs", () => {
      const [{ a, b, group }, served] = [pair(), []];
      group.subscribe(noop, { name: 'all' });
      b.subscribe(noop, { name: 'one' });
      a.emit(1, { onFinished: (count) => served.push(count) });
      expect([group.count, a.count, b.count, served]).to.eql([1, 0, 1, [0]]);
      expect(group.getStat()).to.eql({ named: { all: 1 }, unnamed: 0 });
    });

    it('that are adapters listen for their own subscribers only', () => {
      const [clock, group] = [fakeClock(), new EventGroup({ tick: fromInterval(10) })];
      const seen = record(group);
      clock.tick(10);
      expect([seen, clock.countTimers()]).to.eql([[], 0]);
      group.events.tick.once(noop);
      clock.tick(10);
      expect(seen).to.eql([{ name: 'tick', data: undefined }]);
    });

    it("keep their onCount out of the group's order", () => {
      const { counted } = new EventGroup({ counted: new SubEventCount() }).events;
      const { as, trace } = tracer();
      counted.subscribe(as('A', { 1: () => counted.onCount.emit(2) }));
      counted.subscribe(as('B'));
      counted.onCount.subscribe(as('count'));
      counted.emit(1);
      expect(trace()).to.equal('A1 count2 B1');
    });

    it('go by their key if they have no name', () => {
      const { a, group } = pair({ name: 'link' });
      a.emit('secret');
      expect([a, group, group.toConsumer()].map((each) => inspect(each))).to.eql([
        'SubEvent { name: "a", retained: 1, subscribers: 0, ended: false }',
        'EventGroup { name: "link", retained: 1, subscribers: 0, ended: false }',
        'GroupConsumer { name: "link", retained: 1, subscribers: 0, ended: false }',
      ]);
    });

    it('are left free by a constructor that throws', () => {
      const [a, busy] = [new SubEvent(), new SubEvent()];
      busy.once(() => expect(() => new EventGroup({ a, busy })).to.throw('delivery under way'));
      busy.emit(1);
      expect(() => new EventGroup({ a }, { name: 1 })).to.throw('"name"');
      expect(new EventGroup({ a, busy }).events.a).to.equal(a);
    });

    const twice = new SubEvent();
    const record1 = 'expected a record of events, such as { ready: new SubEvent() }';
    // prettier-ignore
    itRejects([
      [() => new EventGroup(), TypeError, `Invalid "events": ${record1}, got undefined.`],
      [() => new EventGroup('a'), TypeError, `Invalid "events": ${record1}, got "a".`],
      [() => new EventGroup(null), TypeError, `Invalid "events": ${record1}, got null.`],
      [() => new EventGroup([new SubEvent()]), TypeError, `Invalid "events": ${record1}, got an object.`],
      [() => new EventGroup(new Map()), TypeError, `Invalid "events": ${record1}, got an object.`],
      [() => new EventGroup(new SubEvent()), TypeError, `Invalid "events": ${record1}, got an object.`],
      [() => new EventGroup({ a: 1 }), TypeError, 'Invalid "events.a": expected a SubEvent, got 1.'],
      [() => new EventGroup({ a: twice.toConsumer() }), TypeError, 'Invalid "events.a": expected a SubEvent (a consumer or a group is none), got an object.'],
      [() => new EventGroup({ a: pair().group }), TypeError, 'Invalid "events.a": expected a SubEvent (a consumer or a group is none), got an object.'],
      [() => new EventGroup({ a: new ObsReplayer() }), TypeError, 'Invalid "events.a": expected a SubEvent (a consumer or a group is none), got an object.'],
      [() => new EventGroup({ a: new Subject() }), TypeError, 'Invalid "events.a": a subject cannot be a member, since it throws from a timer.'],
      [() => new EventGroup({ a: twice, b: twice }), TypeError, 'Invalid "events.b": it is also "events.a".'],
      [() => new EventGroup({ a: pair().b }), TypeError, 'Invalid "events.a": it is a member of another group.'],
      [() => new EventGroup({ a: new SubEvent().emit(1, { schedule: 'next' }) }), TypeError, 'Invalid "events.a": it has a delivery under way or pending.'],
      [() => new EventGroup({}, { onError: 1 }), TypeError, 'Invalid "onError": expected a function, got 1.'],
      [() => new EventGroup({}, { captureContext: 1 }), TypeError, 'Invalid "captureContext": expected a function, got 1.'],
      [() => new EventGroup({}, 'link'), TypeError, 'Invalid "options" parameter. Got "link", but expected an object such as { name: "connection" }.'],
      [() => new GroupConsumer(twice), TypeError, 'Invalid "group": expected a group or its consumer, got an object.'],
    ]);
  });

  describe('its consumer', () => {
    it("has the members' consumers, and nothing that sends", () => {
      const group = new EventGroup({ status: new StateEvent('idle') });
      const client = new GroupConsumer(group.toConsumer());
      expect(client.events.status).to.be.instanceOf(StateConsumer).and.equal(client.events.status);
      expect([client.events.status.value, labels(client.getHistory())]).to.eql([
        'idle',
        'statusidle',
      ]);
      expect([group, client].flatMap(Reflect.ownKeys)).to.eql([]);
      expect([group, client].map(String)).to.eql(['[object EventGroup]', '[object GroupConsumer]']);
      const sends = [
        'complete',
        'error',
        'cancelAll',
        'clearHistory',
        'toConsumer',
        Symbol.dispose,
      ];
      for (const method of sends) {
        expect(client[method]).to.equal(undefined);
        expect(() => group[method].call(client)).to.throw(
          /expected an EventGroup, got an object.$/,
        );
      }
      expect(() => Reflect.get(EventGroup.prototype, 'events', client)).to.throw(TypeError);
      expect(() => SubEvent.prototype.emit.call(group, 1)).to.throw(TypeError);
    });

    it('says so when it is a proxy', () => {
      const { group } = pair();
      for (const each of [group, group.toConsumer()]) {
        expect(() => new Proxy(each, {}).events).to.throw(/"this": expected an? \w*Group.*a proxy/);
      }
    });
  });
});
