import { expect } from 'chai';
import { SubEvent } from '../../../src/index.js';
import { debounce, throttle } from '../../../src/operators/index.js';
import { fakeClock } from '../../helpers/fakes.js';
import { itRejects, record } from '../../helpers/helpers.js';
import { play } from '../../helpers/timeline.js';

describe('debounce and throttle without options', () => {
  it('debounce gives nothing until the source pauses', () => {
    expect(play([0, 8, 16, 24, 32, 40], (source) => debounce(source, 10))).to.equal('40@50');
  });

  it('throttle waits again after a held value, and gives one at once after an empty wait', () => {
    expect(play([0, 3, 6, 12, 35], (source) => throttle(source, 10))).to.equal(
      '0@0 6@10 12@20 35@35',
    );
  });
});

describe('a synchronous loop that outlasts the wait', () => {
  it('gets nothing more through throttle or maxWait until a timer can run', () => {
    const [clock, source] = [fakeClock(), new SubEvent()];
    const logs = [record(throttle(source, 10)), record(debounce(source, 10, { maxWait: 20 }))];
    for (const time of [0, 50, 100]) {
      clock.setSystemTime(time);
      source.emit(time);
    }
    expect(logs).to.eql([[0], []]);
    clock.runAll();
    expect(logs).to.eql([[0, 100], [100]]);
  });
});

describe('the options of debounce and throttle', () => {
  const event = new SubEvent();
  // prettier-ignore
  itRejects([
    [() => debounce(event, 10, { maxWait: 9 }), RangeError, 'Invalid "maxWait": expected a number from 10, which is "ms", got 9.'],
    [() => debounce(event, 10, { maxWait: NaN }), RangeError, 'Invalid "maxWait": expected a number from 10, which is "ms", got NaN.'],
    [() => debounce(event, 10, { maxWait: '20' }), TypeError, 'Invalid "maxWait": expected a number from 10, which is "ms", got "20".'],
    [() => throttle(1, 10), TypeError, 'Invalid "source": expected an event or a consumer, got 1.'],
    [() => throttle(event, 10, { trailing: 0 }), TypeError, 'Invalid "trailing": expected true or false, got 0.'],
  ]);
});
