import { expect } from 'chai';
import { StateEvent } from '../../../src/index.js';
import { throttle } from '../../../src/operators/index.js';
import { fakeClock } from '../../helpers/fakes.js';
import { record } from '../../helpers/helpers.js';
import { play } from '../../helpers/timeline.js';

describe("throttle's trailing: false", () => {
  const leading = (source) => throttle(source, 10, { trailing: false });

  it('drops the values inside the window', () => {
    expect(play([0, 1, 9, 10, 15, 30], leading)).to.equal('0@0 10@10 30@30');
  });

  it("keeps the value that passed after the window too, though the state's is newer", () => {
    const [clock, source] = [fakeClock(), new StateEvent(0)];
    const throttled = leading(source);
    const log = record(throttled);
    source.emit(1).emit(2);
    clock.runAll();
    expect([log, throttled.value, source.value]).to.eql([[0, 1], 1, 2]);
  });

  it("gives nothing at completion, and a state's value is the one that passed", () => {
    fakeClock();
    const source = new StateEvent(0);
    const throttled = leading(source);
    const log = record(throttled);
    source.emit(1).emit(2);
    expect(throttled.value).to.equal(1);
    source.complete();
    expect(log).to.eql([0, 1, 'complete']);
  });
});
