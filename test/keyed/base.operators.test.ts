// A key's consumer is an ordinary source, but its `start` can emit while an operator subscribes.
import { expect } from 'chai';
import { fromObservable } from '../../src/ext/index.js';
import { firstValueFrom, StateEvent, toStore } from '../../src/index.js';
import { combine, switchLatest } from '../../src/operators/index.js';
import { shownValueOf } from '../../src/ui/shown-value.js';
import { describeOnBoth } from '../helpers/entries.js';
import { fakeClock } from '../helpers/fakes.js';
import { noop, record } from '../helpers/helpers.js';
import { loggedKeys } from '../helpers/keyed.js';
import { operators } from '../helpers/operators.js';

for (const emitLast of [true, false]) {
  describeOnBoth(`a key whose start emits, with emitLast: ${emitLast}`, ({ KeyedEvent }) => {
    let keyed, log;
    beforeEach(() => {
      const onStart = (key) => keyed.emit(key, `${key}${log.length}`);
      ({ keyed, log } = loggedKeys(KeyedEvent, { emitLast, onStart }));
    });

    const followers = {
      ...operators,
      'a switch to it': (source) => switchLatest(new StateEvent(0), () => source),
    };
    for (const [name, follow] of Object.entries(followers)) {
      it(`gives each value once through ${name}, and no old value after a restart`, () => {
        const [clock, seen] = [fakeClock(), []];
        const derived = follow(keyed.get('a'));
        for (const later of ['x', 'y']) {
          const subscription = derived.subscribe((value) => seen.push(value));
          clock.runAll();
          keyed.emit('a', later);
          clock.runAll();
          subscription.cancel();
        }
        expect(seen).to.eql(['a1', 'x', 'a3', 'y']);
        expect(log).to.eql(['+a', '-a', '+a', '-a']);
      });
    }

    it('is stopped by a switch to another key', () => {
      const symbol = new StateEvent('a');
      const seen = record(switchLatest(symbol, (key) => keyed.get(key)));
      symbol.emit('b').emit('b').emit('a');
      expect([seen, keyed.keys()]).to.eql([['a1', 'b3', 'a5'], ['a']]);
    });

    it('is combined with another key, until the end', () => {
      const seen = record(combine([keyed.get('a'), keyed.get('b'), keyed.get('a')]));
      keyed.emit('a', 'x').complete();
      expect(seen).to.eql([['a1', 'b2', 'a1'], ['x', 'b2', 'x'], 'complete']);
    });

    it('serves a promise, a store, a component and fromObservable', async () => {
      expect(await firstValueFrom(keyed.get('a'))).to.equal('a1');
      const stored = [];
      toStore(keyed.get('a')).subscribe((value) => stored.push(value))();
      const shown = shownValueOf(keyed.get('a'));
      const unsubscribe = shown.subscribe(noop);
      expect([stored, shown.read()]).to.eql([['a3'], 'a5']);
      unsubscribe();
      expect([shown.read(), fromObservable(keyed.get('a')).lastEvent]).to.eql([undefined, 'a7']);
    });
  });
}
