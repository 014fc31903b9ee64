import { expect } from 'chai';
import { ReplaySubject } from '../../src/subjects/index.js';
import { fakeClock } from '../helpers/fakes.js';
import { itRejects, noop, record } from '../helpers/helpers.js';

describe('ReplaySubject', () => {
  for (const [size, kept] of [
    [undefined, [1, 2, 3]],
    [2, [2, 3]],
    [0.5, [3]],
    [-1, [3]],
  ]) {
    it(`of size ${size} replays [${kept}], also after the end`, () => {
      const subject = new ReplaySubject(size);
      for (const n of [1, 2, 3]) subject.next(n);
      subject.error('why');
      expect(record(subject)).to.eql([...kept, 'error: why']);
    });
  }

  it('takes a size or a time of 0 as 1', () => {
    const [clock, subject] = [fakeClock(), new ReplaySubject(0, 0)];
    for (const n of [1, 2]) subject.next(n);
    expect(record(subject)).to.eql([2]);
    clock.tick(1);
    expect(record(subject)).to.eql([]);
  });

  it('delivers a next from inside the replay after the replay', () => {
    const [subject, log] = [new ReplaySubject(), []];
    for (const n of [1, 2]) subject.next(n);
    subject.subscribe((n) => (n === 1 && subject.next(3), log.push(n)));
    expect(log).to.eql([1, 2, 3]);
  });

  it('drops by windowTime, on Date unless it is given a clock', () => {
    const subjects = [new ReplaySubject(9, 10, null), new ReplaySubject(9, 10, { now: () => 0 })];
    const clock = fakeClock();
    for (const subject of subjects) subject.next(1);
    clock.tick(10);
    expect(subjects.map((subject) => record(subject))).to.eql([[], [1]]);
  });

  // prettier-ignore
  itRejects([
    [() => new ReplaySubject('1'), TypeError, 'Invalid "bufferSize": expected a number, got "1".'],
    [() => new ReplaySubject(1.5), RangeError, 'Invalid "bufferSize": expected a whole number from 1, or Infinity, got 1.5.'],
    [() => new ReplaySubject(1, NaN), RangeError, 'Invalid "windowTime": expected a number, got NaN.'],
    [() => new ReplaySubject(1, 1, noop), TypeError, 'Invalid "clock": expected an object with a "now" method, got a function.'],
  ]);
});
