import { expect } from 'chai';
import { createHistory } from '../../src/core/history.js';

describe('each kind of history', () => {
  it('gives as many of its newest values as are asked for, and says if it keeps none', () => {
    for (const retain of [0, 1, 2]) {
      const history = createHistory(retain);
      history.add('a');
      expect([history.newest(0), history.newest(1)]).to.eql([[], retain > 0 ? ['a'] : []]);
      expect(history.keepsNothing).to.equal(retain === 0);
    }
  });
});
