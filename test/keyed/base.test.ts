// The rules of `KeyedEvent`, on both entries. key-table.memory.test.ts has those about memory.
import { expect } from 'chai';
import { describeOnBoth } from '../helpers/entries.js';
import { fakeClock } from '../helpers/fakes.js';
import { noop, record, rejectionOf, thrower, thrownBy, tracer } from '../helpers/helpers.js';
import { loggedKeys } from '../helpers/keyed.js';

describeOnBoth('KeyedEvent', ({ KeyedEvent, EventConsumer, isMain, itOnMain }) => {
  const logged = (options?) => loggedKeys(KeyedEvent, options);

  describe('get', () => {
    it('returns one ordinary consumer for a key, and starts nothing', () => {
      const { keyed, log } = logged();
      const consumer = keyed.get('a');
      expect(Object.getPrototypeOf(consumer)).to.equal(EventConsumer.prototype);
      expect([consumer.lastEvent, consumer.ended, log, keyed.keys()]).to.eql([
        undefined,
        false,
        [],
        [],
      ]);
      consumer.subscribe(noop).cancel();
      expect(keyed.get('a')).to.equal(consumer);
    });

    it('compares keys as a Map does', () => {
      const keyed = new KeyedEvent();
      const keys = [NaN, 0, '0', {}, {}, undefined, null, '__proto__', Symbol()];
      keys.forEach((key, index) => keyed.emit(key, index));
      expect(keys.map((key) => keyed.get(key).lastEvent)).to.eql([...keys.keys()]);
      expect(keyed.get(-0)).to.equal(keyed.get(0));
    });
  });

  describe('each key', () => {
    it('has its own last value and its own order', () => {
      const keyed = new KeyedEvent();
      const { as, trace } = tracer();
      keyed.get('a').subscribe(as('A', { 1: () => keyed.emit('a', 2).emit('b', 3) }));
      keyed.get('a').subscribe(as('B'));
      keyed.get('b').subscribe(as('C'));
      keyed.emit('a', 1);
      expect(trace()).to.equal('A1 C3 B1 A2 B2');
      expect([keyed.get('a').lastEvent, keyed.get('b').lastEvent]).to.eql([2, 3]);
    });

    it('gets the options of a SubEvent, as they were at the constructor', () => {
      const errors = [];
      class Options {
        emitLast = true;
        onError(error) {
          errors.push(error);
        }
      }
      const options = new Options();
      const keyed = new KeyedEvent(options);
      options.emitLast = false;
      keyed.emit('a', 1).get('a').subscribe(thrower('why'));
      expect(errors).to.eql(['why']);
    });

    itOnMain('counts retain and maxSubs for itself, and runs the hooks', () => {
      const names = [];
      const onSubscribe = ({ name }) => names.push(name);
      const { keyed } = logged({ retain: 2, maxSubs: 1, onSubscribe });
      const logs = ['a', 'a', 'b'].map((key) => record(keyed.get(key), { name: key }));
      keyed.emit('a', 1).emit('a', 2).emit('a', 3).emit('b', 4);
      expect([...logs, keyed.get('a').getHistory()]).to.eql([[1, 2, 3], [], [4], [2, 3]]);
      expect(names).to.eql(['a', 'a', 'b']);
    });
  });

  describe('start', () => {
    it('runs for the first subscriber, and its stop after the last', () => {
      const { keyed, log } = logged();
      const [first, second] = [1, 2].map(() => keyed.get('a').subscribe(noop));
      first.cancel();
      expect([log, keyed.keys()]).to.eql([['+a'], ['a']]);
      second.cancel();
      expect([log, keyed.keys()]).to.eql([['+a', '-a'], []]);
    });

    for (const emitLast of [true, false]) {
      it(`gives a value that it emits to that subscriber once, with emitLast: ${emitLast}`, async () => {
        const { keyed, log } = logged({ emitLast, onStart: (key) => keyed.emit(key, 1) });
        expect(await keyed.get('b').toPromise()).to.equal(1);
        expect(await keyed.get('b').waitFor(Boolean)).to.equal(1);
        expect(record(keyed.get('a'))).to.eql([1]);
        expect(record(keyed.get('a'))).to.eql(emitLast ? [1] : []);
        expect(log).to.eql(['+b', '-b', '+b', '-b', '+a']);
      });
    }

    it('needs no stop, ignores another result, and gets only the key', () => {
      const calls = [];
      const keyed = new KeyedEvent({
        start(...args) {
          return calls.push([this, ...args]);
        },
      });
      for (const key of 'aa') keyed.get(key).subscribe(noop).cancel();
      expect(calls).to.eql([...'aa'].map((key) => [undefined, key]));
    });

    it('does not run for a signal that is already aborted', () => {
      const { keyed, log } = logged();
      keyed.get('a').subscribe(noop, { signal: AbortSignal.abort() });
      expect(log).to.eql([]);
    });

    it('is followed by its stop if it cancels the only subscriber', () => {
      const controller = new AbortController();
      const { keyed, log } = logged({ onStart: () => controller.abort() });
      keyed.get('a').subscribe(noop, { signal: controller.signal });
      expect([log, keyed.keys()]).to.eql([['+a', '-a'], []]);
    });

    it('runs once if it subscribes to its own key', () => {
      const { keyed, log } = logged({ onStart: (key) => keyed.get(key).subscribe(noop) });
      keyed.get('a').subscribe(noop).cancel();
      expect(log).to.eql(['+a']);
    });

    it('waits for the end of a stop that subscribes', () => {
      let late;
      const { keyed, log } = logged({
        onStart: (key) => keyed.emit(key, log.length),
        onStop: (key) => (late = record(keyed.get(key), { emitLast: true })),
      });
      keyed.get('a').subscribe(noop).cancel();
      expect([log, late]).to.eql([['+a', '-a', '+a'], [3]]);
    });
  });

  describe('linger', () => {
    it('needs no timer for 0, for Infinity, or without start', () => {
      const clock = fakeClock();
      const [never, atOnce] = [logged({ linger: Infinity }), logged({ linger: 0 })];
      for (const keyed of [never.keyed, atOnce.keyed, new KeyedEvent({ linger: 10 })]) {
        keyed.get('a').subscribe(noop).cancel();
      }
      expect([clock.countTimers(), never.log, atOnce.log]).to.eql([0, ['+a'], ['+a', '-a']]);
    });

    it('keeps a key started, and taking values, from the last cancel on', () => {
      const clock = fakeClock();
      const { keyed, log } = logged({ linger: 100, emitLast: true });
      const seen = [];
      keyed.get('a').subscribe(noop).cancel();
      clock.tick(99);
      keyed
        .emit('a', 1)
        .get('a')
        .once((value) => seen.push(value));
      clock.tick(99);
      keyed.get('a').subscribe(noop, { signal: AbortSignal.abort() });
      expect([log, seen, keyed.keys()]).to.eql([['+a'], [1], ['a']]);
      clock.tick(1);
      expect([log, keyed.keys(), clock.countTimers()]).to.eql([['+a', '-a'], [], 0]);
    });

    it('can be longer than setTimeout allows', () => {
      const clock = fakeClock();
      const { keyed, log } = logged({ linger: 2 ** 32 });
      keyed.get('a').subscribe(noop).cancel();
      clock.tick(2 ** 32 - 1);
      expect(log).to.eql(['+a']);
      clock.tick(1);
      expect(log).to.eql(['+a', '-a']);
    });
  });

  describe('with start, a value', () => {
    it('exists only between the start and the stop', () => {
      const { keyed } = logged({ emitLast: true, onStop: (key) => keyed.emit(key, 'in stop') });
      const consumer = keyed.emit('a', 'early').get('a');
      const subscription = consumer.subscribe(noop);
      expect(consumer.hasLastEvent).to.equal(false);
      expect(keyed.emit('a', 1).get('a').lastEvent).to.equal(1);
      subscription.cancel();
      keyed.emit('a', 'late');
      expect([consumer.hasLastEvent, record(consumer)]).to.eql([false, []]);
    });

    it('can be cleared, which stops nothing', () => {
      const { keyed, log } = logged();
      for (const key of 'ab') keyed.get(key).subscribe(noop);
      keyed.emit('a', 1).emit('b', 2).clearHistory();
      expect([keyed.get('b').hasLastEvent, log, keyed.keys()]).to.eql([
        false,
        ['+a', '+b'],
        ['a', 'b'],
      ]);
    });
  });

  describe('without start', () => {
    it('any key keeps its value until it is cleared', () => {
      const keyed = new KeyedEvent().emit('a', 1).emit('b', 2).emit(undefined, 3).emit('c', 4);
      keyed.get('a').subscribe(noop).cancel();
      keyed.clearHistory('b');
      keyed.clearHistory(undefined);
      keyed.clearHistory('unknown');
      expect([keyed.keys(), keyed.get('a').lastEvent]).to.eql([['a', 'c'], 1]);
      keyed.clearHistory();
      expect([keyed.keys(), keyed.get('a').hasLastEvent]).to.eql([[], false]);
    });

    it('keys() lists those with a value or a subscriber, in a new array', () => {
      const keyed = new KeyedEvent({ retain: 0 }).emit('a', 1);
      keyed.get('b');
      const subscription = keyed.get('c').subscribe(noop);
      keyed.clearHistory();
      keyed.keys().pop();
      expect(keyed.keys()).to.eql(['c']);
      subscription.cancel();
      expect(keyed.keys()).to.eql([]);
    });

    itOnMain('keys() leaves out a key whose value has expired', () => {
      let time = 0;
      const keyed = new KeyedEvent({ maxAge: 2, now: () => time++ }).emit('a', 1);
      expect(keyed.keys()).to.eql([]);
    });
  });

  describe('a start that throws', () => {
    it('makes subscribe throw, leaves no value, and is tried again', () => {
      const onStart = (key) => keyed.emit(key, log.length) && log.length === 1 && thrower('why')();
      const { keyed, log } = logged({ onStart, emitLast: true, onError: noop, linger: 10 });
      const seen = [];
      expect(thrownBy(() => keyed.get('a').subscribe((it) => seen.push(it)))).to.equal('why');
      const { count, hasLastEvent } = keyed.get('a');
      expect([seen, count, hasLastEvent, keyed.keys()]).to.eql([[], 0, false, []]);
      expect([record(keyed.get('a')), log]).to.eql([[2], ['+a', '+a']]);
    });

    it('makes a promise reject', async () => {
      const consumer = new KeyedEvent({ start: thrower('why') }).get('a');
      const waits = [consumer.toPromise({ timeout: 1000 }), consumer.waitFor(Boolean)];
      expect(await Promise.all(waits.map(rejectionOf))).to.eql(['why', 'why']);
    });

    it('is refused at the subscribe if it returns a promise', () => {
      const keyed = new KeyedEvent({ start: () => Promise.resolve(noop) });
      expect(() => keyed.get('a').subscribe(noop)).to.throw(TypeError, '"start": it is async');
      expect(keyed.keys()).to.eql([]);
    });
  });

  describe('a stop that throws', () => {
    const onStop = (key) => thrower(key)();

    it('throws from the cancel or the timer, and the key can start again', () => {
      const clock = fakeClock();
      for (const linger of [0, 10]) {
        const { keyed, log } = logged({ onStop, linger, onError: noop });
        const subscription = keyed.get('a').subscribe(noop);
        expect(thrownBy(() => (subscription.cancel(), clock.tick(10)))).to.equal('a');
        keyed.get('a').subscribe(noop);
        expect(log).to.eql(['+a', '+a']);
      }
    });

    it('keeps no other key from stopping or ending', () => {
      const { keyed } = logged({ onStop });
      const logs = [...'ab'].map((key) => record(keyed.get(key)));
      expect(thrownBy(() => keyed.complete()).errors).to.eql(['a', 'b']);
      expect([...logs, keyed.keys()]).to.eql([['complete'], ['complete'], []]);
    });
  });

  describe('the end', () => {
    const ends = {
      complete: [(keyed) => keyed.complete(), 'complete'],
      error: [(keyed) => keyed.error('why'), 'error: why'],
      using: [(keyed) => keyed[Symbol.dispose](), 'complete'],
    };
    for (const [title, [end, expected]] of Object.entries(ends)) {
      it(`by ${title} stops each key at once, and reaches idle and later keys`, () => {
        const clock = fakeClock();
        const { keyed, log } = logged({ linger: 100, emitLast: true });
        const [running, idle] = [record(keyed.get('a')), keyed.get('idle')];
        keyed.get('b').subscribe(noop).cancel();
        end(keyed.emit('a', 1));
        keyed.emit('a', 2).error('second');
        expect([running, idle.ended]).to.eql([[1, expected], true]);
        for (const key of ['a', 'idle', 'new']) expect(record(keyed.get(key))).to.eql([expected]);
        expect([log, keyed.keys(), clock.countTimers()]).to.eql([['+a', '+b', '-a', '-b'], [], 0]);
      });
    }

    it('from a subscriber stops at once, and comes after the values that wait', () => {
      const { keyed, log } = logged();
      keyed.get('a').once(() => (keyed.emit('a', 2).complete(), log.push('returned')));
      const seen = record(keyed.get('a'));
      keyed.emit('a', 1);
      expect([seen, log]).to.eql([
        [1, 2, 'complete'],
        ['+a', '-a', 'returned'],
      ]);
    });

    it('from a start runs the stop that the start then returns', () => {
      const { keyed, log } = logged({ onStart: () => keyed.complete(), linger: 100 });
      expect([record(keyed.get('a')), log]).to.eql([['complete'], ['+a', '-a']]);
    });

    it('lets no subscriber start or emit on a key that it has yet to reach', () => {
      for (const { keyed, log } of [logged(), { keyed: new KeyedEvent() }]) {
        let late;
        const complete = () => ((late = record(keyed.get('b'))), keyed.emit('b', 1));
        keyed.get('a').subscribe({ complete });
        const idle = keyed.get('b');
        keyed.complete();
        expect([late, idle.hasLastEvent]).to.eql([['complete'], false]);
        if (log) expect(log).to.eql(['+a', '-a']);
      }
    });

    it('throws a failure that nobody handles once, after all keys have it', async () => {
      const { keyed } = logged();
      for (const key of 'ab') keyed.get(key).subscribe(noop);
      const waiting = rejectionOf(keyed.get('c').toPromise());
      expect([thrownBy(() => keyed.error('why')), await waiting]).to.eql(['why', 'why']);
    });

    it('keeps the values to replay if there is no start', () => {
      const keyed = new KeyedEvent({ emitLast: true }).emit('a', 1);
      keyed.complete();
      expect(record(keyed.get('a'))).to.eql([1, 'complete']);
    });
  });

  describe('bad input', () => {
    const cases = [
      ['a', TypeError, 'options'],
      [noop, TypeError, 'options'],
      [{ start: 1 }, TypeError, 'start'],
      [{ async start() {} }, TypeError, 'start'],
      [{ linger: '1' }, TypeError, 'linger'],
      [{ linger: -1 }, RangeError, 'linger'],
      [{ linger: NaN }, RangeError, 'linger'],
      [{ emitLast: 1 }, TypeError, 'emitLast'],
      [{ onError: 1 }, TypeError, 'onError'],
      [{ retain: '1' }, TypeError, 'retain'],
      [{ maxAge: -1 }, isMain ? RangeError : TypeError, 'maxAge'],
    ];

    it('is refused at the constructor, by name', () => {
      for (const [options, Kind, name] of cases) {
        expect(() => new KeyedEvent(options)).to.throw(Kind, `Invalid "${name}"`);
      }
    });

    it('does not include null, which counts as absent', () => {
      for (const options of [null, { start: null, linger: null }]) {
        expect(new KeyedEvent(options).emit('a', 1).keys()).to.eql(['a']);
      }
    });

    it('includes a detached method and a proxy, and the state is private', () => {
      const keyed = new KeyedEvent().emit('secret', 1);
      for (const name of ['get', 'emit', 'keys', 'clearHistory', 'complete', 'error']) {
        expect(keyed[name]).to.throw(TypeError, 'may be detached');
        expect(() => new Proxy(keyed, {})[name]()).to.throw(TypeError, 'proxy');
      }
      expect([Reflect.ownKeys(keyed), String(keyed)]).to.eql([[], '[object KeyedEvent]']);
    });
  });
});
