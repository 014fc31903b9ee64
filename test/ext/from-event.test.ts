import { expect } from 'chai';
import mitt from 'mitt';
import { getEventListeners } from 'node:events';
import { fromEmitter, fromEvent } from '../../src/ext/index.js';
import { noop } from '../helpers/helpers.js';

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

  it('throws at the call if the method that removes is no function, as fromEmitter does', () => {
    const target = { addEventListener: noop, removeEventListener: 1 };
    expect(() => fromEvent(target, 'a')).to.throw(TypeError, '"target.removeEventListener"');
    const emitter = { addListener: noop, removeListener: 1 };
    expect(() => fromEmitter(emitter, 'a')).to.throw(TypeError, '"emitter.removeListener"');
  });

  it('throws from the first subscribe if addEventListener alone gives no remove', () => {
    const event = fromEvent({ addEventListener: noop }, 'a');
    expect(() => event.subscribe(noop)).to.throw(TypeError, '"target.addEventListener()"');
    expect(event.count).to.equal(0);
  });
});
