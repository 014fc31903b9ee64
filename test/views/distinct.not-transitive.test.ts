import { expect } from 'chai';
import { SubEvent } from '../../src/index.js';
import { emitAll, record } from '../helpers/helpers.js';

describe('distinct with an equality that is not transitive', () => {
  it('compares a first live value with what was replayed, or else with the newest retained', () => {
    const event = emitAll(new SubEvent({ retain: 2 }), 1, 2);
    const view = event.distinct((a, b) => b - a < 2);
    const logs = [record(view, { emitLast: true }), record(view)];
    event.emit(3);
    expect(logs).to.eql([[1, 3], []]);
  });
});
