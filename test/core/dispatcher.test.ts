import { expect } from 'chai';
import { describeOnBoth } from '../helpers/entries.js';
import { fakeMicrotasks } from '../helpers/fakes.js';
import { emitAll, record, thrower, tracer } from '../helpers/helpers.js';
import { SCALE } from '../helpers/scale.js';

describeOnBoth('the ordering situations', ({ SubEvent, itOnMain }) => {
  it('A emits 2 on seeing 1: A1 B1 A2 B2, lastEvent 2', () => {
    const event = new SubEvent();
    const { as, trace } = tracer();
    event.subscribe(as('A', { 1: () => event.emit(2) }));
    event.subscribe(as('B'));
    event.emit(1);
    expect([trace(), event.lastEvent]).to.eql(['A1 B1 A2 B2', 2]);
  });

  it('A adds C with emitLast on seeing 1, then 2 is emitted: C sees 1, 2', () => {
    const event = new SubEvent();
    const { as, trace } = tracer();
    event.subscribe(as('A', { 1: () => event.subscribe(as('C'), { emitLast: true }) }));
    event.subscribe(as('B'));
    emitAll(event, 1, 2);
    expect(trace()).to.equal('A1 C1 B1 A2 B2 C2');
  });

  it('A, on seeing 1, emits 2 and then adds C with emitLast: C sees 2, once', () => {
    const event = new SubEvent();
    const { as, trace } = tracer();
    event.subscribe(as('A', { 1: () => event.emit(2).subscribe(as('C'), { emitLast: true }) }));
    event.subscribe(as('B'));
    event.emit(1);
    expect(trace()).to.equal('A1 C2 B1 A2 B2');
  });

  itOnMain('1 and 2 retained, C joins with replay and emits 3 on seeing 1: C sees 1, 2, 3', () => {
    const event = emitAll(new SubEvent({ retain: 2 }), 1, 2);
    const { as, trace } = tracer();
    event.subscribe(as('C', { 1: () => event.emit(3) }), { replay: true });
    expect(trace()).to.equal('C1 C2 C3');
  });

  itOnMain('a deferred 1 and then a sync 2: 1, 2, lastEvent 2', () => {
    const microtasks = fakeMicrotasks();
    const event = new SubEvent();
    const seen = record(event);
    event.emit(1, { schedule: 'next' }).emit(2);
    expect(microtasks.flush()).to.eql([]);
    expect([seen, event.lastEvent]).to.eql([[1, 2], 2]);
  });

  it('a void event fired once, C joins with emitLast: C is called once', () => {
    expect(record(new SubEvent<void>().emit(), { emitLast: true })).to.eql([undefined]);
  });
});

describeOnBoth('T1 one order', ({ SubEvent, itOnMain }) => {
  itOnMain('follows the emit calls, whatever their schedules', () => {
    const microtasks = fakeMicrotasks();
    const event = new SubEvent({ retain: Infinity });
    const seen = [record(event), record(event)];
    ['async', 'next', 'sync', 'async', 'async', 'next'].forEach((schedule, index) =>
      event.emit(index, { schedule }),
    );
    expect(microtasks.flush()).to.eql([]);
    for (const values of [...seen, event.getHistory()]) expect(values).to.eql([0, 1, 2, 3, 4, 5]);
  });

  it('is per event object: another event delivers, and throws, at once', () => {
    const [a, b] = [new SubEvent(), new SubEvent()];
    const { as, log, trace } = tracer();
    b.subscribe(as('b', { 2: thrower(new Error('from b')) }));
    a.subscribe(() => {
      expect(() => b.emit(2)).to.throw('from b');
      log.push('caught');
    });
    a.subscribe(as('a'));
    a.emit(1);
    expect(trace()).to.equal('b2 caught a1');
  });
});

describeOnBoth('T3 no overtaking', ({ SubEvent }) => {
  it('delivers nested emits in order, before the outermost call returns', () => {
    const event = new SubEvent();
    const { as, trace } = tracer();
    event.subscribe(as('A', { 1: () => emitAll(event, 2, 3), 2: () => event.emit(5) }));
    event.subscribe(as('B', { 1: () => event.emit(4) }));
    event.emit(1);
    expect(trace()).to.equal('A1 B1 A2 B2 A3 B3 A4 B4 A5 B5');
  });

  it('does not grow the stack', () => {
    const event = new SubEvent<number>();
    event.subscribe((n) => n < 50_000 / SCALE && event.emit(n + 1));
    expect(event.emit(0).lastEvent).to.equal(50_000 / SCALE);
  });
});
