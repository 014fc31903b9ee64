import { expect } from 'chai';
import { StateEvent } from '../../../src/index.js';
import { combine } from '../../../src/operators/index.js';
import { record, thrower } from '../../helpers/helpers.js';

describe('a combine whose inputs both fail in one emit', () => {
  it('gives the first failure', () => {
    const state = new StateEvent(0);
    const failing = (reason) => state.map((n) => n && thrower(reason)());
    const log = record(combine([failing('first'), failing('second')]), { emitLast: false });
    state.emit(1);
    expect(log).to.eql(['error: first']);
  });
});
