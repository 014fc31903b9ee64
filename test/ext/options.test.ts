import { expect } from 'chai';
import mitt from 'mitt';
import { EventEmitter, getEventListeners } from 'node:events';
import { inspect } from 'node:util';
import {
  fromEmitter,
  fromEmitterArgs,
  fromEvent,
  fromInterval,
  fromTimeout,
} from '../../src/ext/index.js';
import { fakeClock } from '../support/fakes.js';
import { emitAll, itRejects, noop, record, thrower, thrownBy } from '../support/helpers.js';

const adapters = {
  fromEvent: (options) => fromEvent(new EventTarget(), 'a', options),
  fromEmitter: (options) => fromEmitter(new EventEmitter(), 'a', options),
  fromEmitterArgs: (options) => fromEmitterArgs(new EventEmitter(), 'a', options),
  fromInterval: (options) => fromInterval(1e6, options),
  fromTimeout: (options) => fromTimeout(1e6, options),
};

for (const [title, make] of Object.entries(adapters)) {
  describe(`the options of ${title}`, () => {
    it('say what it retains and replays, and name it', () => {
      const clock = fakeClock();
      const filled = (options) => emitAll(make(options), 1, 2, 3);
      expect(filled({ retain: 0 }).hasLastEvent).to.equal(false);
      expect(record(filled({ emitLast: true }))).to.eql([3]);
      expect(record(filled({ retain: 3, replay: 2 }))).to.eql([2, 3]);
      const aging = filled({ maxAge: 5, name: 'mine' });
      clock.tick(5);
      expect(inspect(aging)).to.include('name: "mine", retained: 0');
      expect(() => make({ retain: -1 })).to.throw(RangeError, 'Invalid "retain"');
    });
  });
}

describe('unref', () => {
  const timers = () => process.getActiveResourcesInfo().filter((it) => it === 'Timeout').length;
  for (const adapt of [fromInterval, fromTimeout]) {
    for (const ms of [1e6, 2 ** 32]) {
      it(`lets the process exit during ${adapt.name}(${ms})`, () => {
        const held = [true, false, undefined].map((unref) => {
          const before = timers();
          const subscription = adapt(ms, { unref }).subscribe(noop);
          const added = timers() - before;
          subscription.cancel();
          return added;
        });
        expect(held).to.eql([0, 1, 1]);
      });
    }
  }
});

describe('fromEvent', () => {
  it('passes capture and passive on, when it adds and when it removes', () => {
    const passed = (options) => {
      const calls = [];
      const note = (type, listener, ...rest) => calls.push(rest);
      const target = { addEventListener: note, removeEventListener: note };
      fromEvent(target, 'a', options).subscribe(noop).cancel();
      expect(calls[1]).to.eql(calls[0]);
      return calls[0];
    };
    const given = [undefined, { capture: false }, { capture: true }, { passive: false }];
    expect(given.map(passed)).to.eql([
      [],
      [],
      [{ capture: true, passive: undefined }],
      [{ capture: false, passive: false }],
    ]);
  });

  for (const adapterCount of [1, 2]) {
    it(`gives a once that arms itself again each dispatch once, with ${adapterCount} such`, () => {
      const [target, ping] = [new EventTarget(), new Event('ping')];
      let calls = 0;
      const arm = (event) => event.once(() => ++calls < 50 && arm(event));
      const events = Array.from({ length: adapterCount }, () => fromEvent(target, 'ping'));
      events.forEach(arm);
      target.addEventListener('ping', noop);
      target.dispatchEvent(ping);
      expect(calls).to.equal(adapterCount);
      target.dispatchEvent(ping);
      expect(calls).to.equal(2 * adapterCount);
      for (const event of events) event.cancelAll();
      expect(getEventListeners(target, 'ping')).to.eql([noop]);
    });
  }

  it('takes an addEventListener that returns { remove }, and a number as the type', () => {
    for (const type of ['change', 0]) {
      const inner = mitt();
      const addEventListener = (name, listener) => {
        inner.on(name, listener);
        return { remove: () => inner.off(name, listener) };
      };
      const seen = [];
      const subscription = fromEvent({ addEventListener }, type).subscribe((it) => seen.push(it));
      for (const state of ['active', 'active']) inner.emit(type, state);
      subscription.cancel();
      expect([seen, inner.all.get(type)]).to.eql([['active', 'active'], []]);
    }
  });

  it('throws from the first subscribe if addEventListener alone gives no remove', () => {
    const event = fromEvent({ addEventListener: noop }, 'a');
    expect(() => event.subscribe(noop)).to.throw(TypeError, '"target.addEventListener()"');
    expect(event.count).to.equal(0);
  });
});

describe('fromEmitter', () => {
  it('takes a number as the name, as a numeric enum gives', () => {
    for (const name of [0, 7]) {
      const [emitter, seen] = [mitt(), []];
      for (const from of [fromEmitter, fromEmitterArgs])
        from(emitter, name).once((it) => seen.push(it));
      emitter.emit(name, 'a');
      expect([seen, emitter.all.get(name)]).to.eql([['a', ['a']], []]);
    }
  });

  it('takes mitt, which has only on and off', () => {
    const emitter = mitt();
    const [event, seen] = [fromEmitter(emitter, 'a'), []];
    event.once((value) => seen.push(value));
    emitter.emit('a', 1);
    expect([seen, emitter.all.get('a')]).to.eql([[1], []]);
  });

  it('takes an addListener that returns { remove }', () => {
    const inner = new EventEmitter();
    const addListener = (name, listener) => {
      inner.on(name, listener);
      return { remove: () => inner.off(name, listener) };
    };
    const event = fromEmitterArgs({ addListener }, 'a');
    event.once(noop);
    inner.emit('a', 1, 2);
    expect([event.lastEvent, inner.listenerCount('a')]).to.eql([[1, 2], 0]);
  });

  it('prefers addListener with removeListener, then on with off', () => {
    const used = (...methods) => {
      const calls = [];
      const spies = methods.map((name) => [name, () => (calls.push(name), { remove: noop })]);
      fromEmitter(Object.fromEntries(spies), 'a').subscribe(noop).cancel();
      return calls.join();
    };
    expect(used('on', 'off', 'addListener', 'removeListener')).to.equal(
      'addListener,removeListener',
    );
    expect(used('on', 'off', 'addListener')).to.equal('on,off');
  });

  it('throws from the first subscribe if addListener alone gives no remove', () => {
    let listener;
    const event = fromEmitter({ addListener: (name, given) => void (listener = given) }, 'a');
    expect(String(thrownBy(() => event.subscribe(noop)))).to.equal(
      'TypeError: Invalid "emitter.addListener()": expected an object with a "remove" method, got undefined.',
    );
    listener(1);
    expect([event.count, event.hasLastEvent]).to.eql([0, false]);
  });

  it('loses neither error when the last subscriber and the letting go both throw', () => {
    const emitter = new EventEmitter().on('removeListener', thrower('letting go'));
    fromEmitter(emitter, 'a').once(thrower('subscriber'));
    expect(thrownBy(() => emitter.emit('a')).errors).to.have.members(['subscriber', 'letting go']);
  });

  // prettier-ignore
  itRejects([
    [() => fromEvent(new EventTarget(), 'a', { capture: 1 }), TypeError, 'Invalid "capture": expected true or false, got 1.'],
    [() => fromEvent(new EventTarget(), 'a', { passive: 1 }), TypeError, 'Invalid "passive": expected true or false, got 1.'],
    [() => fromTimeout(1, { unref: 1 }), TypeError, 'Invalid "unref": expected true or false, got 1.'],
  ]);
});
