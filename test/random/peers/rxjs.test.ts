import { expect } from 'chai';
import fc from 'fast-check';
import * as rx from 'rxjs';
import * as ours from '../../../src/subjects/index.js';
import { fakeClock, restoreFakes } from '../../helpers/fakes.js';
import { thrower, thrownBy } from '../../helpers/helpers.js';
import { checkProperty } from '../../helpers/property.js';

const size = fc.constantFrom(undefined, -1, 0, 1, 2, 5, Infinity);
const programs = fc.record({
  subject: fc.oneof(
    fc.tuple(fc.constant('Subject')),
    fc.tuple(fc.constant('BehaviorSubject'), fc.constantFrom(0, undefined)),
    fc.tuple(fc.constant('ReplaySubject'), size, size),
  ),
  steps: fc.array(
    fc.oneof(
      { weight: 8, arbitrary: fc.tuple(fc.constant('next'), fc.option(fc.nat(3))) },
      { weight: 6, arbitrary: fc.tuple(fc.constant('subscribe'), fc.nat(3), fc.boolean()) },
      { weight: 6, arbitrary: fc.tuple(fc.constantFrom('unsubscribe', 'tick'), fc.nat(3)) },
      { weight: 1, arbitrary: fc.tuple(fc.constantFrom('complete', 'error')) },
    ),
    { maxLength: 30, size: 'max' },
  ),
});

function run(library, { subject: [className, ...args], steps }) {
  const [trace, subscriptions, clock] = [[], [], fakeClock()];
  const subject = new library[className](...args);
  let ended = false;
  const attempt = (action) => {
    try {
      trace.push(action());
    } catch (error) {
      trace.push(`threw ${error}`);
    }
  };
  const act = {
    // RxJS's BehaviorSubject changes its value even after the end, and ours does not.
    next: (value) => subject.next(ended && className === 'BehaviorSubject' ? subject.value : value),
    subscribe(form, viaObservable) {
      const name = subscriptions.length;
      const [next, error, complete] = ['next', 'error', 'complete'].map(
        (kind) => (value) => void trace.push([name, kind, value]),
      );
      const throwing = (value) => {
        throw `${name} on ${value}`;
      };
      const forms = [[next], [throwing], [next, error, complete], [{ next, error, complete }]];
      subscriptions.push(
        (viaObservable ? subject.asObservable() : subject).subscribe(...forms[form]),
      );
    },
    unsubscribe: (index) => subscriptions[index]?.unsubscribe(),
    tick: (ms) => void clock.tick(ms),
    complete: () => ((ended = true), subject.complete()),
    error: () => ((ended = true), subject.error('why')),
  };
  for (const [type, ...rest] of steps) {
    attempt(() => act[type](...rest));
    attempt(() => [subject.observed, subject.value, subscriptions.map(({ closed }) => closed)]);
    while (clock.countTimers() > 0) attempt(() => void clock.next());
  }
  restoreFakes();
  return trace;
}

describe('against RxJS 7.8', () => {
  it('programs with no re-entrancy give the same trace on the three subjects', () =>
    checkProperty(
      programs,
      async (program) => void expect(run(ours, program)).to.eql(run(rx, program)),
      500,
    ));

  it('toPromise gives the first value, where RxJS gives the last', async () => {
    const promises = [ours, rx].map(({ Subject }) => {
      const subject = new Subject();
      const promise = subject.toPromise();
      for (const n of [1, 2]) subject.next(n);
      subject.complete();
      return promise;
    });
    expect(await Promise.all(promises)).to.eql([1, 2]);
  });

  it("an unhandled error is thrown from a timer, whatever RxJS's config.onUnhandledError is", () => {
    const [clock, subject, reported] = [fakeClock(), new ours.Subject(), []];
    rx.config.onUnhandledError = (error) => reported.push(error);
    try {
      subject.subscribe(thrower('why'));
      subject.next(1);
      expect([thrownBy(clock.next), reported]).to.eql(['why', []]);
    } finally {
      rx.config.onUnhandledError = null;
    }
  });
});
