import { expect } from 'chai';
import mitt from 'mitt';
import { EventEmitter } from 'node:events';
import { fromEmitter, fromEmitterArgs, fromEvent, fromTimeout } from '../../src/ext/index.js';
import { itRejects, noop, thrower, thrownBy } from '../helpers/helpers.js';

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
