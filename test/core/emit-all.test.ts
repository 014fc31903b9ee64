import { expect } from 'chai';
import { AsyncLocalStorage } from 'node:async_hooks';
import { EventGroup, StateEvent, SubEvent } from '../../src/index.js';
import { combine } from '../../src/operators/index.js';
import { expose, mirror } from '../../src/port/index.js';
import { itRejects, record, thrower, thrownBy } from '../helpers/helpers.js';

describe('emitAll', () => {
  let form, price, discount, seats, total;

  beforeEach(() => {
    [price, discount, seats] = [10, 0, 1].map((value) => new StateEvent(value));
    form = new EventGroup({ price, discount, seats });
    total = combine(form.events).map((all) => all.price * all.seats - all.discount);
  });

  it('takes a total straight to its new value, and returns the group', () => {
    const [totals, doubled] = [record(total), record(combine([total, price]))];
    expect(form.emitAll({ price: 5, discount: 20, seats: 10 })).to.equal(form);
    expect(totals).to.eql([10, 30]);
    expect(doubled).to.eql([
      [10, 10],
      [30, 5],
    ]);
  });

  it('delivers in the order of the keys, with every new value in place', () => {
    const log = [];
    for (const [name, member] of Object.entries(form.events)) {
      const note = () => log.push(`${name} ${price.value} ${seats.value} ${total.value}`);
      member.subscribe(note, { emitLast: false });
    }
    form.subscribe(({ name, data }) => log.push(`group ${name} ${data}`));
    form.emitAll({ seats: 2, price: 3 });
    expect(log).to.eql(['seats 3 2 6', 'group seats 2', 'price 3 2 6', 'group price 3']);
  });

  it('gives a combine no result if nothing differs', () => {
    const [totals, prices] = [record(total), record(price)];
    form.emitAll({}).emitAll({ price: 10, seats: 1 });
    expect([totals, prices]).to.eql([[10], [10, 10]]);
  });

  it("puts a subscriber's emit behind all of its values", () => {
    price.once(() => seats.emit(99), { emitLast: false });
    const [totals, counts] = [record(total), record(seats)];
    form.emitAll({ price: 2, seats: 3 });
    expect([counts, totals]).to.eql([
      [1, 3, 99],
      [10, 6, 198],
    ]);
  });

  it('pushes a deferred emit through, which has a result of its own', () => {
    const totals = record(total);
    price.emit(20, { schedule: 'async' });
    form.emitAll({ price: 2, seats: 3 });
    expect(totals).to.eql([10, 20, 6]);
  });

  it('waits its turn inside a delivery, in the context of its caller', () => {
    const [storage, seen] = [new AsyncLocalStorage(), []];
    const { a, b } = (form = new EventGroup(
      { a: new SubEvent(), b: new SubEvent() },
      {
        captureContext: () => AsyncLocalStorage.snapshot(),
      },
    )).events;
    a.once(() => storage.run('inner', () => form.emitAll({ b: 2, a: 3 })));
    for (const member of [a, b]) member.subscribe((n) => seen.push(`${n} ${storage.getStore()}`));
    storage.run('outer', () => a.emit(1));
    expect(seen).to.eql(['1 outer', '2 inner', '3 inner']);
  });

  it('gives one who joins half-way each new value once', () => {
    let late;
    price.once(() => (late = record(seats)), { emitLast: false });
    form.emitAll({ price: 2, seats: 3 });
    expect(late).to.eql([3]);
  });

  it('ends a takeUntil at the place of its stop', () => {
    const logs = [
      { stop: 1, value: 2 },
      { value: 2, stop: 1 },
    ].map((values) => {
      const group = new EventGroup({ stop: new SubEvent(), value: new SubEvent() });
      const log = record(group.events.value.takeUntil(group.events.stop));
      group.emitAll(values);
      return log;
    });
    expect(logs).to.eql([['complete'], [2, 'complete']]);
  });

  it('delivers all before it throws what subscribers threw', () => {
    price.subscribe(thrower('oops'), { emitLast: false });
    const counts = record(seats);
    expect([thrownBy(() => form.emitAll({ price: 2, seats: 3 })), counts]).to.eql(['oops', [1, 3]]);
  });

  it('skips a member that has ended', () => {
    const totals = record(total);
    price.complete();
    form.emitAll({ price: 2, seats: 3 });
    expect([price.value, totals]).to.eql([10, [10, 30]]);
  });

  it('is stopped in a feedback loop, with the members in step', () => {
    price.subscribe((n) => void form.emitAll({ price: n + 1, seats: n + 1 }), { emitLast: false });
    expect(thrownBy(() => price.emit(0))).to.be.instanceOf(RangeError);
    expect(price.value).to.equal(seats.value).and.be.above(1);
  });

  it('changes nothing if a key is unknown, or a getter throws', () => {
    thrownBy(() => form.emitAll({ price: 2, prize: 3 }));
    const values = Object.defineProperty({ price: 2 }, 'seats', {
      get: thrower(1),
      enumerable: true,
    });
    expect([thrownBy(() => form.emitAll(values)), price.value]).to.eql([1, 10]);
  });

  it('is on no consumer', () => {
    expect('emitAll' in form.toConsumer()).to.equal(false);
  });

  it('reaches a mirror one value at a time', async () => {
    const { port1, port2 } = new MessageChannel();
    const copy = new EventGroup({ price: new SubEvent(), seats: new SubEvent() });
    const links = [expose(form, port1), mirror(copy, port2)];
    try {
      await copy.events.seats.waitFor((n) => n === 1);
      const log = record(copy.map(({ name, data }) => `${name} ${data}`));
      form.emitAll({ seats: 3, price: 2 });
      await copy.events.price.waitFor((n) => n === 2);
      expect(log).to.eql(['seats 3', 'price 2']);
    } finally {
      for (const link of links) link.cancel();
      port1.close();
    }
  });

  const group = new EventGroup({ a: new SubEvent() });
  const expected = `expected a record of the members' new values, such as { price: 5 }`;
  // prettier-ignore
  itRejects([
    [() => group.emitAll({ b: 1 }), TypeError, 'Invalid "values.b": the group has no such member.'],
    [() => group.emitAll({ toString: 1 }), TypeError, 'Invalid "values.toString": the group has no such member.'],
    [() => group.emitAll(), TypeError, `Invalid "values": ${expected}, got undefined.`],
    [() => group.emitAll('a', 1), TypeError, `Invalid "values": ${expected}, got "a".`],
    [() => group.emitAll(new Map([['a', 1]])), TypeError, `Invalid "values": ${expected}, got an object.`],
  ]);
});
