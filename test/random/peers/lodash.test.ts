import { expect } from 'chai';
import fc from 'fast-check';
import lodash from 'lodash';
import { SubEvent } from '../../../src/index.js';
import { debounce } from '../../../src/operators/index.js';
import { fakeClock, restoreFakes } from '../../helpers/fakes.js';
import { checkProperty } from '../../helpers/property.js';

const MS = 10;

function ours(deliver, maxWait) {
  const source = new SubEvent();
  debounce(source, MS, { maxWait }).subscribe(deliver);
  return (value) => source.emit(value);
}

/** In a context of its own, so that it finds the fake timers. */
const theirs = (deliver, maxWait) => lodash.runInContext().debounce(deliver, MS, { maxWait });

/** The one difference: lodash counts `maxWait` from its last call, and not from the next value. */
function theirsAfresh(deliver, maxWait) {
  const { debounce } = lodash.runInContext();
  const create = () => debounce((value) => ((current = create()), deliver(value)), MS, { maxWait });
  let current = create();
  return (value) => current(value);
}

function play(waits, maxWait, create) {
  const [clock, trace] = [fakeClock(), []];
  const send = create((value) => trace.push([clock.now, value]), maxWait);
  waits.forEach((wait, value) => (clock.tick(wait), send(value)));
  clock.runAll();
  restoreFakes();
  return trace;
}

describe("debounce against lodash's", () => {
  const waits = fc.array(fc.constantFrom(0, 1, 3, 4, 7, 9, 9, 10, 11, 30), {
    maxLength: 40,
    size: 'max',
  });

  it('gives the same values at the same times, with maxWait', () =>
    checkProperty(
      fc.tuple(waits, fc.constantFrom(10, 11, 25, 40)),
      async (given) => void expect(play(...given, ours)).to.eql(play(...given, theirsAfresh)),
      300,
    ));

  it('starts each wait with a value, where lodash starts it at once', () => {
    const times = (create) => play(Array(12).fill(7), 25, create).map(([time]) => time);
    expect([times(ours), times(theirs)]).to.eql([
      [32, 60, 88],
      [32, 57, 82, 94],
    ]);
  });
});
