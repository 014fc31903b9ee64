import fc from 'fast-check';
import { deepStrictEqual } from 'node:assert';
import * as rx from 'rxjs';
import { StateEvent, SubEvent } from '../../../src/index.js';
import { debounce, switchLatest } from '../../../src/operators/index.js';
import { fakeClock, restoreFakes } from '../../helpers/fakes.js';
import { checkProperty } from '../../helpers/property.js';

const steps = fc.array(
  fc.record({
    wait: fc.constantFrom(0, 0, 4, 10),
    target: fc.nat(3),
    type: fc.oneof(
      { weight: 8, arbitrary: fc.constantFrom('emit', 'emit', 'select') },
      fc.constantFrom('complete', 'complete', 'error', 'completeSource', 'selectNone'),
    ),
  }),
  { maxLength: 30, size: 'max' },
);

function ours() {
  const source = new SubEvent();
  const senders = [
    new SubEvent(),
    new StateEvent(-1),
    new SubEvent({ retain: 2, replay: 2 }),
    new SubEvent(),
  ];
  const inners = senders.with(3, debounce(senders[3], 10));
  return { source, senders, send: 'emit', result: switchLatest(source, (index) => inners[index]) };
}

function theirs() {
  const source = new rx.Subject();
  // Not a `BehaviorSubject`, which withholds its value after the end.
  const senders = [
    new rx.Subject(),
    new rx.ReplaySubject(1),
    new rx.ReplaySubject(2),
    new rx.Subject(),
  ];
  senders[1].next(-1);
  const inners = senders.with(3, senders[3].pipe(rx.debounceTime(10)));
  // The one difference: picking the same event again does nothing.
  const result = source.pipe(
    rx.distinctUntilChanged(),
    rx.switchMap((index) => inners[index] ?? rx.EMPTY),
  );
  return { source, senders, send: 'next', result };
}

function play(script, create) {
  const [clock, trace] = [fakeClock(), []];
  const { source, senders, send, result } = create();
  const note = (what) => trace.push([clock.now, what]);
  result.subscribe({ next: note, error: () => note('error'), complete: () => note('complete') });
  script.forEach(({ wait, target, type }, value) => {
    clock.tick(wait);
    if (type === 'emit') senders[target][send](value);
    else if (type === 'select') source[send](target);
    else if (type === 'selectNone') source[send](-1);
    else if (type === 'completeSource') source.complete();
    else senders[target][type]('lost');
  });
  clock.runAll();
  restoreFakes();
  return trace;
}

describe("switchLatest against RxJS's switchMap", () => {
  it('gives the same values and the same end at the same times', () =>
    checkProperty(
      steps,
      async (script) => deepStrictEqual(play(script, ours), play(script, theirs)),
      1000,
    ));
});
