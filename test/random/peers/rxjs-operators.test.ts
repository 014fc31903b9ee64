import fc from 'fast-check';
import { deepStrictEqual } from 'node:assert';
import * as rx from 'rxjs';
import { SubEvent } from '../../../src/index.js';
import { debounce, merge, throttle } from '../../../src/operators/index.js';
import { fakeClock, restoreFakes } from '../../helpers/fakes.js';
import { checkProperty } from '../../helpers/property.js';

const MS = 10;
const BOTH_EDGES = { leading: true, trailing: true };
const pairs = {
  debounce: [([a]) => debounce(a, MS), ([a]) => a.pipe(rx.debounceTime(MS))],
  throttle: [([a]) => throttle(a, MS), ([a]) => a.pipe(rx.throttleTime(MS, undefined, BOTH_EDGES))],
  'throttle without trailing': [
    ([a]) => throttle(a, MS, { trailing: false }),
    ([a]) => a.pipe(rx.throttleTime(MS)),
  ],
  merge: [(sources) => merge(sources), (sources) => rx.merge(...sources)],
};

const steps = fc.array(
  fc.record({
    wait: fc.constantFrom(0, 0, 1, 4, 5, 9, 10, 11, 20, 35),
    source: fc.nat(1),
    type: fc.oneof(
      { weight: 12, arbitrary: fc.constant('emit') },
      fc.constantFrom('complete', 'error', 'resubscribe'),
    ),
  }),
  { maxLength: 25, size: 'max' },
);

/** Returns `[time, what]` for all that arrives, and when the first source completed. */
function play(script, sources, wrap) {
  const [clock, trace] = [fakeClock(), []];
  const note = (what) => trace.push([clock.now, what]);
  const observer = { next: note, error: () => note('error'), complete: () => note('complete') };
  const result = wrap(sources);
  let subscription = result.subscribe(observer);
  let completedAt = Infinity;
  script.forEach(({ wait, source, type }, value) => {
    clock.tick(wait);
    if (type === 'complete' && source === 0) completedAt = Math.min(completedAt, clock.now);
    if (type === 'emit') sources[source][sources[source].emit ? 'emit' : 'next'](value);
    else if (type !== 'resubscribe') sources[source][type]('lost');
    else if (completedAt === Infinity) {
      subscription.unsubscribe();
      subscription = result.subscribe(observer);
    }
  });
  clock.runAll();
  restoreFakes();
  return { trace, completedAt };
}

describe('operators against RxJS', () => {
  for (const [name, [ours, theirs]] of Object.entries(pairs)) {
    it(`${name} gives the same values at the same times`, () =>
      checkProperty(
        steps,
        async (script) => {
          const actual = play(script, [new SubEvent(), new SubEvent()], ours).trace;
          const { trace, completedAt } = play(script, [new rx.Subject(), new rx.Subject()], theirs);
          // The one difference: at completion, RxJS's throttle waits for its window to close.
          const hurried = trace.map(([time, what]) => [Math.min(time, completedAt), what]);
          deepStrictEqual(actual, name === 'throttle' ? hurried : trace);
        },
        400,
      ));
  }
});
