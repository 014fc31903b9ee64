import { expect } from 'chai';
import { describeOnBoth } from '../support/entries.js';
import { fakeMicrotasks } from '../support/fakes.js';
import { abortListeners, emitAll, noop, record, thrower, tracer } from '../support/helpers.js';
import { SCALE } from '../support/scale.js';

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

describeOnBoth('T2 commit', ({ SubEvent }) => {
  it('retains the event before any subscriber runs, also in a nested emit', () => {
    const event = new SubEvent();
    const seen = [];
    event.subscribe((value) => {
      seen.push(event.lastEvent);
      if (value === 1) seen.push(event.emit(2).lastEvent);
    });
    event.subscribe((value) => seen.push(`${value} of ${event.lastEvent}`));
    event.emit(1);
    expect(seen).to.eql([1, 2, '1 of 2', 2, '2 of 2']);
  });

  it('fixes the audience, for a queued emit too', () => {
    const event = new SubEvent();
    const { as, trace } = tracer();
    const react = () => {
      event.subscribe(as('B'));
      event.emit(2).subscribe(as('C'));
    };
    event.subscribe(as('A', { 1: react }));
    event.emit(1);
    expect(trace()).to.equal('A1 A2 B2');
  });

  it('counts every value', () => {
    const values = [undefined, null, 0, 0, '', false, NaN];
    const event = new SubEvent();
    const seen = record(event);
    for (const value of values) {
      expect(record(event.emit(value), { emitLast: true })).to.eql([value]);
      expect(event.hasLastEvent).to.equal(true);
    }
    expect(seen).to.eql(values);
  });

  it('never inspects a payload', () => {
    const { proxy, revoke } = Proxy.revocable({}, {});
    revoke();
    const event = new SubEvent();
    const live = record(event);
    const replayed = record(event.emit(proxy), { emitLast: true });
    expect([live[0] === proxy, replayed[0] === proxy]).to.eql([true, true]);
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

describeOnBoth('T4 replay', ({ SubEvent, itOnMain }) => {
  itOnMain('runs from what was retained when the subscriber joined', () => {
    const event = emitAll(new SubEvent({ retain: 3 }), 1, 2, 3);
    const { as, trace } = tracer();
    const react = () => emitAll(event, 4, 5).clearHistory();
    event.subscribe(as('C', { 1: react }), { replay: true });
    expect(trace()).to.equal('C1 C2 C3 C4 C5');
  });

  it('of one value counts as a delivery too', () => {
    const event = new SubEvent().emit(1);
    const { as, log, trace } = tracer();
    event.subscribe(as('A'));
    const react = () => event.emit(2) && log.push('emitted');
    event.subscribe(as('C', { 1: react }), { emitLast: true });
    expect(trace()).to.equal('C1 emitted A2 C2');
  });

  itOnMain('counts as a delivery: others get an emit made in it only afterwards', () => {
    const event = emitAll(new SubEvent({ retain: 2 }), 1, 2);
    const { as, trace } = tracer();
    event.subscribe(as('A'));
    event.subscribe(as('C', { 1: () => event.emit(3) }), { replay: true });
    expect(trace()).to.equal('C1 C2 A3 C3');
  });

  itOnMain('gives once the first event, and a subscription that is already cancelled', () => {
    const event = emitAll(new SubEvent({ retain: 2 }), 1, 2);
    const { as, trace } = tracer();
    const subscription = event.once(as('C', { 1: () => event.emit(3) }), { replay: true });
    expect([trace(), subscription.live, event.count]).to.eql(['C1', false, 0]);
  });

  itOnMain('can be stopped from inside with a signal', () => {
    const event = emitAll(new SubEvent({ retain: 3 }), 1, 2, 3);
    const { as, trace } = tracer();
    const controller = new AbortController();
    const options = { replay: true, signal: controller.signal };
    const subscription = event.subscribe(as('C', { 2: () => controller.abort() }), options);
    expect([trace(), subscription.live]).to.eql(['C1 C2', false]);
  });
});

describeOnBoth('T5 cancel is immediate', ({ SubEvent }) => {
  const ways = {
    cancel: ({ subscription }) => subscription.cancel(),
    cancelAll: ({ event }) => event.cancelAll(),
    abort: ({ controller }) => controller.abort(),
  };
  for (const [way, stop] of Object.entries(ways)) {
    it(`${way} withholds the event under way, queued ones and the end`, () => {
      const event = new SubEvent();
      const controller = new AbortController();
      const { as, log } = tracer();
      event.once(() => {
        event.emit(2).complete();
        stop({ event, controller, subscription });
      });
      const observer = { next: as('B'), complete: as('end') };
      const subscription = event.subscribe(observer, { signal: controller.signal });
      event.emit(1);
      expect([log, subscription.live, abortListeners(controller.signal)]).to.eql([[], false, 0]);
    });
  }

  it('skips nobody else, whichever subscribers leave during a delivery', () => {
    for (let leavers = 0; leavers < 16; leavers++) {
      const event = new SubEvent();
      const { as, log } = tracer();
      const names = ['A', 'B', 'C', 'D'];
      const leaves = (index) => leavers & (1 << index);
      const react = () => subscriptions.forEach((each, index) => leaves(index) && each.cancel());
      const subscriptions = names.map((name) =>
        event.subscribe(as(name, name === 'B' ? { 1: react } : {})),
      );
      event.emit(1).subscribe(as('E'));
      event.emit(2);
      expect(log).to.eql([
        ...names.filter((_, index) => index < 2 || !leaves(index)).map((name) => `${name}1`),
        ...names.filter((_, index) => !leaves(index)).map((name) => `${name}2`),
        'E2',
      ]);
    }
  });

  it('delivers nothing to a signal that is already aborted', () => {
    const event = new SubEvent().emit(1);
    const options = { emitLast: true, signal: AbortSignal.abort() };
    const early = record(event, options);
    expect(event.count).to.equal(0);
    event.emit(2).complete();
    expect([early, record(event, options)]).to.eql([[], []]);
  });

  for (const action of ['emit', 'error']) {
    it(`holds when an earlier abort listener calls ${action}`, () => {
      const event = new SubEvent();
      const controller = new AbortController();
      controller.signal.addEventListener('abort', () => event[action](1));
      const seen = record(event, { signal: controller.signal });
      controller.abort();
      expect([seen, event.count]).to.eql([[], 0]);
    });
  }

  it('holds when a cancel hook emits during cancelAll', () => {
    const event = new SubEvent();
    event.subscribe(noop, { onCancel: () => event.emit(1) });
    const seen = record(event);
    expect([event.cancelAll(), seen, event.lastEvent]).to.eql([2, [], 1]);
  });
});
