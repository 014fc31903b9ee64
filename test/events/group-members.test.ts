// What a group does for its members. group.test.ts has the rest, which only the main entry has.
import { expect } from 'chai';
import { describeOnBoth } from '../helpers/entries.js';
import { noop, record, rejectionOf, thrower, thrownBy, tracer } from '../helpers/helpers.js';

describeOnBoth('the members of a group', ({ EventGroup, StateConsumer, StateEvent, SubEvent }) => {
  function pair(options?, aOptions?) {
    const [a, b] = [new SubEvent(aOptions), new SubEvent()];
    return { a, b, group: new EventGroup({ a, b }, options) };
  }

  it("wait for each other's deliveries, but retain at once", () => {
    const [{ a, b }, { as, log, trace }] = [pair(), tracer()];
    a.subscribe(as('A', { 1: () => log.push(`kept${b.emit(2).lastEvent}`) }));
    a.subscribe(as('a'));
    b.subscribe(as('B'));
    a.emit(1);
    expect(trace()).to.equal('A1 kept2 a1 B2');
  });

  it("use the group's onError, unless they have their own", () => {
    const { log, as } = tracer();
    const { a, b } = pair({ onError: as('group:') }, { onError: as('own:') });
    a.subscribe(thrower('a'));
    b.subscribe(thrower('b'));
    a.emit(1);
    b.emit(1);
    expect(log).to.eql(['own:a', 'group:b']);
  });

  it('throw from the outermost call of any of them', () => {
    const { a, b } = pair();
    a.subscribe(() => b.emit(1));
    a.subscribe(thrower('first'));
    b.subscribe(thrower('second'));
    expect(thrownBy(() => a.emit(1)).errors).to.eql(['first', 'second']);
  });

  for (const [end, handler] of [
    ['complete', 'complete'],
    ['error', 'error'],
    [Symbol.dispose, 'complete'],
  ]) {
    it(`have all ended at ${String(end)} before the first is told, in record order`, () => {
      const [{ a, b, group }, log] = [pair(), []];
      for (const [name, source] of Object.entries({ b, a })) {
        source.subscribe({ [handler]: () => log.push(`${name} ${a.ended && b.ended}`) });
      }
      group[end]('lost');
      group[end]('again');
      expect(log).to.eql(['a true', 'b true']);
    });
  }

  it('keep an end of their own', () => {
    const { a, b, group } = pair();
    a.error('lost');
    expect(b.ended).to.equal(false);
    group.complete();
    expect([record(a), record(b)]).to.eql([['error: lost'], ['complete']]);
  });

  it('complete rather than fail, if a subscriber completes the group before the failure', async () => {
    const group = new EventGroup({ ready: new SubEvent(), status: new StateEvent('connecting') });
    const { ready, status } = group.events;
    const wait = rejectionOf(ready.toPromise());
    status.subscribe((now) => now === 'failed' && group.complete());
    status.emit('failed');
    ready.error('no network');
    expect((await wait).name).to.equal('EmptyError');
  });

  it('may have any name, may be none, and are a frozen copy of the record', () => {
    for (const names of [['__proto__', 'constructor', '', 'then'], []]) {
      const given = Object.fromEntries(names.map((name) => [name, new SubEvent()]));
      const group = new EventGroup(given);
      for (const { events } of [group, group.toConsumer()]) {
        expect([Object.keys(events), Object.isFrozen(events)]).to.eql([names, true]);
      }
      group.complete();
      expect(Object.isFrozen(given)).to.equal(false);
    }
  });

  it('keep their subscribers, and are left free by a constructor that throws', () => {
    const [a, busy] = [new SubEvent(), new SubEvent()];
    const log = record(a);
    busy.once(() => log.push(thrownBy(() => new EventGroup({ a, busy })).name));
    busy.emit(1);
    new EventGroup({ a, busy }).events.a.emit(1);
    expect(log).to.eql(['TypeError', 1]);
  });

  it('can be grouped in an onCancel after cancel, but not in one during the completion', () => {
    const [cancelled, completed] = [new SubEvent(), new SubEvent()];
    const join = (event) => event.subscribe(noop, { onCancel: () => new EventGroup({ event }) });
    expect(join(cancelled).cancel()).to.equal(true);
    join(completed);
    expect(() => completed.complete()).to.throw(TypeError, 'Invalid "events.event"');
  });

  it("are consumers on the group's consumer, which has nothing that sends", () => {
    const group = new EventGroup({ status: new StateEvent('idle') });
    const client = group.toConsumer();
    expect(client.events.status).to.be.instanceOf(StateConsumer).and.equal(client.events.status);
    expect([group, client].flatMap(Reflect.ownKeys)).to.eql([]);
    expect([group, client].map(String)).to.eql(['[object EventGroup]', '[object GroupConsumer]']);
    for (const method of ['complete', 'error', 'toConsumer', Symbol.dispose]) {
      expect(client[method]).to.equal(undefined);
      expect(() => group[method].call(client)).to.throw(TypeError);
    }
    expect(client.events.status.ended).to.equal(false);
  });
});
