// Each suite also runs on our own events, which shows that the others behave as those do.
import { expect } from 'chai';
import { effectScope } from 'vue';
import * as own from '../../src/index.js';
import { StateConsumer, toStore } from '../../src/index.js';
import * as lite from '../../src/lite/index.js';
import {
  combine,
  debounce,
  mapLatest,
  merge,
  switchLatest,
  throttle,
} from '../../src/operators/index.js';
import { useValue } from '../../src/vue/index.js';
import { fakeClock } from '../helpers/fakes.js';
import { emitAll, nextTurn, noop, record, thrower, thrownBy, tracer } from '../helpers/helpers.js';
import { loadCopies } from '../helpers/second-copy.js';

const copies = loadCopies();

// Each passes on the values of one source, by the time that the clock has run out.
const operators = {
  combine: (source) => combine([source]).map(([value]) => value),
  merge: (source) => merge([source]),
  debounce: (source) => debounce(source, 10),
  throttle: (source) => throttle(source, 10),
  mapLatest: (source) => mapLatest(source, (value) => value),
};

for (const [origin, { StateEvent, SubEvent }] of Object.entries({ own, lite, ...copies })) {
  for (const [name, wrap] of Object.entries(operators)) {
    describe(`${name} of an event of ${origin}`, () => {
      let clock, source;
      const send = (value) => (source.emit(value), clock.runAll());

      beforeEach(() => {
        clock = fakeClock();
        source = new SubEvent();
      });

      it('is subscribed once, and only while it has subscribers', () => {
        const result = wrap(source.toConsumer());
        expect([result.lastEvent, result.ended, source.count]).to.eql([undefined, false, 0]);
        const log = [];
        const subscriptions = [result.subscribe((n) => log.push(n)), result.subscribe(noop)];
        send(1);
        send(2);
        expect([log, result.lastEvent, source.count]).to.eql([[1, 2], 2, 1]);
        for (const subscription of subscriptions) subscription.cancel();
        expect(source.count).to.equal(0);
      });

      it('replays as the source does, also to one who joins after its first value', () => {
        for (const emitLast of [true, false]) {
          const replays = name === 'combine' || (emitLast && name !== 'merge');
          source = new SubEvent({ emitLast });
          const early = wrap(source);
          early.subscribe(noop);
          send(1);
          const expected = replays ? [1] : [];
          expect([record(early), record(wrap(source))]).to.eql([expected, expected]);
        }
      });

      for (const [end, last] of [
        ['complete', 'complete'],
        ['error', 'error: lost'],
      ]) {
        it(`ends at its ${end}, and shows that without subscribers too`, () => {
          const [used, idle] = [wrap(source), wrap(source)];
          const log = record(used);
          source[end]('lost');
          expect([used.ended, idle.ended, log, record(idle)]).to.eql([true, true, [last], [last]]);
        });
      }

      it('has its subscribers cancelled by cancelAll, and starts afresh', () => {
        const result = wrap(source);
        const subscription = result.subscribe(noop);
        source.cancelAll();
        const log = record(result);
        send(1);
        expect([subscription.live, log]).to.eql([false, [1]]);
      });

      it("gives an unhandled failure to the source's onError, or else to its call", () => {
        const errors = [];
        const handled = new SubEvent({ onError: (error) => errors.push(error) });
        for (const each of [source, handled]) wrap(each).subscribe(noop);
        handled.error('handled');
        expect([thrownBy(() => source.error('lost')), errors]).to.eql(['lost', ['handled']]);
      });

      it('keeps the order when a subscriber emits on the source', () => {
        const result = wrap(source);
        result.subscribe((n) => n === 1 && source.emit(2));
        const log = record(result);
        send(1);
        expect(log).to.eql([1, 2]);
      });
    });
  }

  describe(`a state of ${origin}`, () => {
    it('makes states, which read it without subscribing', () => {
      const state = new StateEvent(1);
      const client = state.toConsumer();
      const derived = [combine([client]), debounce(client, 1), throttle(client, 1).map(String)];
      for (const each of derived) expect(each).to.be.instanceOf(StateConsumer);
      expect(derived.map(({ value }) => value)).to.eql([[1], 1, '1']);
      state.emit(2);
      expect([derived.map(({ value }) => value), state.count]).to.eql([[[2], 2, '2'], 0]);
      expect(derived[0].value).to.equal(derived[0].value);
      expect(combine([state, new SubEvent()])).not.to.be.instanceOf(StateConsumer);
    });

    it('gives one result for one emit, by however many combines', () => {
      const state = new StateEvent(1);
      const log = record(combine([state, combine([state]), new own.StateEvent(0)]).map(String));
      emitAll(state, 2, 3);
      expect(log).to.eql(['1,1,0', '2,2,0', '3,3,0']);
    });

    it("gives a subscriber's throw to its onError, through an operator and a store", () => {
      const errors = [];
      const state = new StateEvent(0, { onError: (error) => errors.push(error) });
      combine([state]).subscribe(thrower('combined'), { emitLast: false });
      toStore(state).subscribe((n) => n > 0 && thrower('stored')());
      state.emit(1);
      expect(errors).to.eql(['combined', 'stored']);
    });

    it('reports nothing if the promises of several subscribers are fulfilled', async () => {
      const errors = [];
      const state = new StateEvent(0, { onError: (error) => errors.push(error) });
      const merged = merge([state]);
      for (let n = 0; n < 2; n++) merged.subscribe(async () => {});
      state.emit(1);
      await nextTurn();
      expect(errors).to.eql([]);
    });

    it('gives its onError the rejection of a subscriber that has subscribed to it again', async () => {
      const errors = [];
      const state = new StateEvent(0, { onError: (error) => errors.push(error) });
      merge([state]).subscribe(async () => {
        toStore(state).subscribe(noop);
        throw 'rejected';
      });
      state.emit(1);
      await nextTurn();
      expect(errors).to.eql(['rejected']);
    });

    it('serves a store, which keeps its value at the end and is cancelled by cancelAll', () => {
      const [state, log] = [new StateEvent(1), []];
      const store = toStore(state);
      expect([store.getSnapshot(), state.count]).to.eql([1, 0]);
      store.subscribe((n) => log.push(n));
      state.emit(2).cancelAll();
      state.emit(3);
      store.subscribe((n) => log.push(`again ${n}`));
      state.complete();
      expect([log, store.getSnapshot(), state.count]).to.eql([[1, 2, 'again 3'], 3, 0]);
    });

    it('is joined in the middle of a delivery with each value once', () => {
      const state = new StateEvent(0);
      let log;
      state.subscribe((n) => {
        if (n !== 1) return;
        state.emit(2);
        log = record(mapLatest(state, (value) => value));
      });
      emitAll(state, 1, 3);
      expect(log).to.eql([2, 3]);
    });

    it('is refused behind a proxy, and in the place of the inputs or the options', () => {
      const state = new StateEvent(1);
      for (const use of [toStore, ...Object.values(operators)]) {
        expect(() => use(new Proxy(state, {}))).to.throw(TypeError, 'It may be a proxy');
      }
      expect(() => combine(state)).to.throw(TypeError, 'Invalid "inputs"');
      expect(() => debounce(state, 1, state)).to.throw(TypeError, 'not an event');
    });
  });
}

for (const [origin, { StateEvent }] of Object.entries({ lite, ...copies })) {
  describe(`where a state of ${origin} differs from one of the main entry`, () => {
    /** Runs `scenario` on a foreign state and on one of ours, both of which start at 0. */
    const compare = (scenario) => ({
      foreign: scenario(new StateEvent(0)),
      own: scenario(new own.StateEvent(0)),
    });

    it('an earlier subscriber reads the old value of a combine and of a component', () => {
      const results = compare((source) => {
        const [combined, scope] = [combine([source]), effectScope()];
        let read;
        source.subscribe(() => (read = [combined.lastEvent, shown.value]), { emitLast: false });
        combined.subscribe(noop);
        const shown = scope.run(() => useValue(source));
        source.emit(1);
        scope.stop();
        return read;
      });
      expect(results).to.eql({ foreign: [[0], 0], own: [[1], 1] });
    });

    it('a combine that an earlier subscriber starts gives the values that are on their way', () => {
      const results = compare((source) => {
        let log;
        source.subscribe((n) => n === 1 && (log = record(combine([emitAll(source, 2, 3)]))));
        combine([source]).subscribe(noop);
        source.emit(1);
        return log.flat();
      });
      expect(results).to.eql({ foreign: [0, 1, 2, 3], own: [3] });
    });

    it('a throttle passes a value on before the combine beside it has that value', () => {
      fakeClock();
      const results = compare((source) => {
        const log = record(combine([throttle(source, 10), source]).map(String));
        source.emit(1);
        return log;
      });
      expect(results).to.eql({ foreign: ['0,0', '1,0', '1,1'], own: ['0,0', '0,1', '1,1'] });
    });

    it('all combines are one subscriber, whose throws reach onError once and with no name', () => {
      const names = [];
      const source = new StateEvent(0, { onError: (_, name) => names.push(name) });
      const { log, as } = tracer();
      const join = (name) =>
        combine([source]).subscribe(as(name, { 1: thrower(name) }), { name, emitLast: false });
      join('A');
      source.subscribe(as('B'), { emitLast: false });
      join('C');
      source.emit(1);
      expect([log, source.count, names]).to.eql([['A1', 'C1', 'B1'], 2, [undefined]]);
    });

    if (origin in copies) {
      it('emitAll gives a combine one result for each member', () => {
        const logs = [copies[origin], own].map((entry) => {
          const group = new entry.EventGroup({
            a: new entry.StateEvent(0),
            b: new entry.StateEvent(0),
          });
          const log = record(combine([group.events.a, group.events.b]).map(String));
          group.emitAll({ a: 1, b: 2 });
          return log;
        });
        expect(logs).to.eql([
          ['0,0', '1,0', '1,2'],
          ['0,0', '1,2'],
        ]);
      });
    }

    it('an idle view keeps its old result if an object is changed in place and emitted again', () => {
      const results = compare((source) => {
        const cart = { items: 1 };
        const view = debounce(source.emit(cart), 10).map(({ items }) => items);
        const before = view.lastEvent;
        cart.items = 2;
        source.emit(cart);
        return [before, view.lastEvent];
      });
      expect(results).to.eql({ foreign: [1, 1], own: [1, 2] });
    });

    it('idle reads remember the primitive that they gave to a view or to pick', () => {
      const [source, mapped, picked] = [new StateEvent('a'), [], []];
      const readers = [
        debounce(source, 10).map((text) => mapped.push(text)),
        switchLatest(source, (text) => void picked.push(text)),
      ];
      for (const text of ['a', 'a', 'b']) {
        source.emit(text);
        for (const reader of readers) void reader.lastEvent;
      }
      expect({ mapped, picked }).to.eql({ mapped: ['a', 'b'], picked: ['a', 'b'] });
    });
  });
}

for (const [origin, copy] of Object.entries(copies))
  describe(`what ${origin} has and lite lacks`, () => {
    it("a view's throw is a failure", () => {
      const state = new copy.StateEvent(1);
      const fussy = state.map((n) => (n === 2 ? thrower('oops')() : n));
      const log = record(combine([fussy]));
      state.emit(2);
      expect([log, record(combine([fussy]))]).to.eql([[[1], 'error: oops'], ['error: oops']]);
    });

    it('a replay of several values reaches a task value by value', () => {
      const [event, seen] = [emitAll(new copy.SubEvent({ retain: 2, replay: 2 }), 1, 2), []];
      mapLatest(event, (n) => seen.push(n)).subscribe(noop);
      expect(seen).to.eql([1, 2]);
    });

    it("a merge does not run a view's function on an earlier value", () => {
      const [event, seen] = [new copy.SubEvent().emit(1), []];
      merge([event.map((n) => seen.push(n))]).subscribe(noop);
      event.emit(2);
      expect(seen).to.eql([2]);
    });

    it('onSubscribe does not run again for each value that a debounce takes', () => {
      fakeClock();
      let calls = 0;
      const event = new copy.SubEvent({ onSubscribe: () => void calls++ });
      debounce(event, 1).subscribe(noop);
      event.emit(1);
      const callsBefore = calls;
      emitAll(event, 2, 3);
      expect(calls).to.equal(callsBefore);
    });

    it('an operator starts afresh after its failure', () => {
      const state = new copy.StateEvent(1);
      const results = combine([copy.mapLatest(state, (n) => (n === 1 ? thrower('oops')() : n))]);
      expect(record(results)).to.eql(['error: oops']);
      state.emit(2);
      expect([results.ended, record(results)]).to.eql([false, [[2]]]);
    });

    it('maxSubs is refused by combine, and the name of an operator reaches getStat', () => {
      const event = new copy.SubEvent({ maxSubs: 1 });
      expect(() => combine([event])).to.throw(TypeError, '"maxSubs"');
      merge([event], { name: 'all' }).subscribe(noop);
      expect(event.getStat().named).to.eql({ all: 1 });
    });

    it("what onSubscribe throws is the newcomer's", () => {
      const merged = merge([new copy.SubEvent({ onSubscribe: thrower('refused') })]);
      expect([thrownBy(() => merged.subscribe(noop)), merged.count]).to.eql(['refused', 0]);
    });
  });
