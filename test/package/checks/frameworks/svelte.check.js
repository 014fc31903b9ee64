import { expect } from 'chai';
import { SubEvent, toStore } from 'retained-events';
import * as lite from 'retained-events/lite';
import { derived, fromStore, get } from 'svelte/store';
import { node } from '../../helpers/support.js';

describe('Svelte', () => {
  const forms = { toStore, 'an emitLast consumer': (event) => event.toConsumer() };
  const cases = Object.entries(forms).flatMap(([title, wrap]) => [
    [title, wrap, SubEvent],
    [`${title}, of lite`, wrap, lite.SubEvent],
  ]);
  for (const [title, wrap, Event] of cases) {
    it(`get and derived on ${title}`, () => {
      const [event, seen] = [new Event({ emitLast: true }).emit(1), []];
      const store = wrap(event);
      expect([get(store), event.count]).to.eql([1, 0]);
      const stop = derived(store, (n) => n * 10).subscribe((n) => seen.push(n));
      event.emit(2);
      stop();
      expect([seen, event.count]).to.eql([[10, 20], 0]);
    });
  }

  it('a diamond of derived stores has no glitch', () => {
    const [event, seen] = [new SubEvent().emit(1), []];
    const store = toStore(event);
    const both = derived([derived(store, (n) => n * 10), store], (pair) => pair.join(':'));
    both.subscribe((text) => seen.push(text));
    event.emit(2);
    expect(seen).to.eql(['10:1', '20:2']);
  });

  it('fromStore on toStore, on the server', () => {
    const event = new SubEvent().emit(1);
    const value = fromStore(toStore(event));
    expect([value.current, event.emit(2).count, value.current]).to.eql([1, 0, 2]);
  });

  it('fromStore on toStore reruns an effect in the client build', () => {
    expect(node(['--conditions=browser', 'fixtures/svelte-effect.js'])).to.equal('1,2 count 0');
  });
});
