import { expect } from 'chai';
import { EmptyError, SubEvent } from '../../src/index.js';
import { fakeClock } from '../helpers/fakes.js';
import { emitAll, isCollected, noop, record, thrower, tracer, weakly } from '../helpers/helpers.js';

describe('retention', () => {
  for (const [retain, kept] of [
    [undefined, [3]],
    [0, []],
    [1, [3]],
    [2, [2, 3]],
    [Infinity, [1, 2, 3]],
  ]) {
    it(`retain: ${retain} keeps [${kept}] of 1, 2, 3, until clearHistory`, () => {
      const event = emitAll(new SubEvent({ retain }), 1, 2, 3);
      event.getHistory().push('only a copy');
      expect([event.getHistory(), event.lastEvent]).to.eql([kept, kept.at(-1)]);
      event.clearHistory();
      expect([event.getHistory(), event.hasLastEvent]).to.eql([[], false]);
      expect(event.emit(4).getHistory()).to.eql(retain === 0 ? [] : [4]);
    });
  }

  it('keeps the right window over many emits', () => {
    const event = new SubEvent({ retain: 3 }).emit(0).emit(1);
    for (let n = 2; n < 100; n++) expect(event.emit(n).getHistory()).to.eql([n - 2, n - 1, n]);
    event.clearHistory();
    expect(event.emit(0).getHistory()).to.eql([0]);
  });

  it('getValue gives the last event, or throws EmptyError', () => {
    const event = new SubEvent({ retain: 2 });
    expect(() => event.getValue()).to.throw(EmptyError, 'No event is retained.');
    expect(emitAll(event, 1, undefined).getValue()).to.equal(undefined);
  });

  it('drops an event once its age reaches maxAge, with no timer', () => {
    const event = new SubEvent({ retain: 5, maxAge: 10 });
    const clock = fakeClock();
    clock.tick(100);
    event.emit(1);
    clock.tick(9);
    expect([event.emit(2).getHistory(), clock.countTimers()]).to.eql([[1, 2], 0]);
    clock.tick(1);
    expect(record(event, { replay: true })).to.eql([2]);
    clock.tick(9);
    expect(event.hasLastEvent).to.equal(false);
  });

  it('keeps ages right after evictions and clearHistory', () => {
    let time = 0;
    const event = new SubEvent({ maxAge: 10, now: () => time });
    event.emit('evicted');
    time = 5;
    event.emit('cleared');
    time = 14;
    expect(event.getHistory()).to.eql(['cleared']);
    event.clearHistory();
    event.emit('kept');
    time = 23;
    expect(event.getHistory()).to.eql(['kept']);
    time = 24;
    expect(event.getHistory()).to.eql([]);
  });

  it('holds an expired value in memory until the next emit, read or subscribe', async () => {
    const uses = [
      (event) => event.emit(2),
      (event) => event.lastEvent,
      (event) => event.subscribe(noop),
    ];
    for (const use of uses) {
      let time = 0;
      const event = new SubEvent({ retain: 5, maxAge: 10, now: () => time });
      const payload = weakly((object) => event.emit(object));
      time = 10;
      expect(await isCollected(payload)).to.equal(false);
      use(event);
      expect([await isCollected(payload), event.ended]).to.eql([true, false]);
    }
  });

  it('tells no subscriber when maxAge or clearHistory drops a value', () => {
    const [clock, event] = [fakeClock(), new SubEvent({ maxAge: 10 })];
    const seen = record(event);
    event.emit(1).clearHistory();
    event.emit(2);
    clock.tick(10);
    expect([event.hasLastEvent, seen]).to.eql([false, [1, 2]]);
  });

  it('gives each message to one taker when the subscriber clears the history', () => {
    const inbox = emitAll(new SubEvent({ retain: Infinity }), 1, 2);
    const { as, trace } = tracer();
    const take = (name) =>
      inbox.subscribe((n) => (inbox.clearHistory(), as(name)(n)), { replay: Infinity });
    const first = take('A');
    inbox.emit(3);
    first.cancel();
    inbox.emit(4);
    take('B');
    expect([trace(), inbox.getHistory()]).to.eql(['A1 A2 A3 B4', []]);
  });

  it('delivers but keeps nothing with maxAge 0', () => {
    const event = new SubEvent({ maxAge: 0 });
    const seen = record(event);
    expect([event.emit(1).hasLastEvent, seen]).to.eql([false, [1]]);
  });

  it('reads the clock on subscribe too, and only with a maxAge', () => {
    let reads = 0;
    new SubEvent({ maxAge: 1, now: () => reads++ }).subscribe(noop);
    const ageless = new SubEvent({ retain: 2, now: thrower('read') }).emit(1);
    expect([reads, ageless.lastEvent]).to.eql([1, 1]);
  });
});

describe('replay options', () => {
  const cases = [
    [{}, {}, []],
    [{}, { emitLast: true }, [3]],
    [{}, { replay: true }, [1, 2, 3]],
    [{}, { replay: 2 }, [2, 3]],
    [{}, { replay: 9 }, [1, 2, 3]],
    [{}, { replay: Infinity }, [1, 2, 3]],
    [{}, { replay: 0, emitLast: true }, []],
    [{}, { replay: false, emitLast: true }, []],
    [{}, { replay: 2, emitLast: false }, [2, 3]],
    [{ emitLast: true }, undefined, [3]],
    [{ replay: 2, emitLast: true }, {}, [2, 3]],
    [{ replay: true }, { emitLast: true }, [3]],
    [{ replay: true }, { emitLast: false }, []],
    [{ emitLast: true }, { replay: false }, []],
    [{ emitLast: true }, { emitLast: null, replay: null }, [3]],
  ];

  it('emitLast gives nothing while nothing is retained', () => {
    const [event, seen] = [new SubEvent(), []];
    event.subscribe((value) => seen.push(value), { emitLast: true });
    expect(seen).to.eql([]);
  });

  for (const [defaults, options, expected] of cases) {
    const [ofEvent, ofSubscriber] = [defaults, options].map((each) => JSON.stringify(each));
    it(`event ${ofEvent} and subscriber ${ofSubscriber} replay [${expected}]`, () => {
      const event = emitAll(new SubEvent({ retain: 3, ...defaults }), 1, 2, 3);
      const seen = [];
      event.subscribe((value) => seen.push(value), options);
      expect(seen).to.eql(expected);
    });
  }
});
