import { expect } from 'chai';
import { toStore } from '../../src/index.js';
import * as lite from '../../src/lite/index.js';
import { combine, merge } from '../../src/operators/index.js';
import { nextTurn, thrower, thrownBy, unhandledRejections } from '../helpers/helpers.js';
import { loadCopies } from '../helpers/second-copy.js';

const ask = Symbol.for('retained-events.ask');
const followers = {
  merge: (event) => merge([event]),
  combine: (event) => combine([event]),
  toStore,
};

for (const [origin, { SubEvent }] of Object.entries({ lite, ...loadCopies() })) {
  describe(`a throw and a rejection in one emit of an event of ${origin}`, () => {
    for (const [name, follow] of Object.entries(followers)) {
      it(`both reach its onError once, through ${name}`, async () => {
        const isAnswering = new SubEvent()[ask]?.('restarts') !== undefined;
        // An earlier release can be given the rejection only if it retains a value.
        for (const retain of isAnswering ? [0, 1] : [1]) {
          const errors = [];
          const event = new SubEvent({ retain, onError: (error) => errors.push(error) });
          const follower = follow(event);
          follower.subscribe((value) => value && Promise.reject('rejected'));
          follower.subscribe((value) => value && thrower('thrown')());
          expect(await unhandledRejections(() => event.emit(1) && nextTurn())).to.eql([]);
          expect([errors, event.count]).to.eql([['thrown', 'rejected'], 1]);
        }
      });
    }

    it('are thrown and left unhandled if it has no onError', async () => {
      const event = new SubEvent();
      const merged = merge([event]);
      merged.subscribe(thrower('thrown'));
      merged.subscribe(() => Promise.reject('rejected'));
      const emit = () => expect(thrownBy(() => event.emit(1))).to.equal('thrown');
      expect(await unhandledRejections(emit)).to.eql(['rejected']);
    });
  });
}
