import { expect } from 'chai';
import { EventConsumer, SubEvent } from '../../src/index.js';
import {
  BehaviorSubject,
  ObsCacher,
  ObsEmitter,
  ObsReplayer,
  ReplaySubject,
  Subject,
} from '../../src/subjects/index.js';
import { fakeClock } from '../support/fakes.js';
import { itRejects, noop, record, thrower, thrownBy, tracer } from '../support/helpers.js';

for (const Class of [Subject, ObsEmitter, BehaviorSubject, ObsCacher, ReplaySubject, ObsReplayer]) {
  describe(`${Class.name}, as every subject`, () => {
    it('has a consumer, observed, and no own properties', () => {
      const subject = new Class();
      const consumer = subject.asObservable();
      expect([consumer instanceof EventConsumer, 'next' in consumer]).to.eql([true, false]);
      expect([subject.observed, Reflect.ownKeys(subject)]).to.eql([false, []]);
      consumer.subscribe(noop);
      expect([subject.observed, subject instanceof SubEvent]).to.eql([true, Class !== ObsReplayer]);
    });

    it('keeps the timeline rules where RxJS would nest', () => {
      const subject = new Class(1);
      const { as, log, trace } = tracer();
      subject.subscribe(as('A', { 2: () => subject.next(3) }));
      subject.subscribe(as('B'));
      log.length = 0;
      subject.next(2);
      expect(trace()).to.equal('A2 B2 A3 B3');
    });

    for (const [end, told] of [
      ['complete', 'complete'],
      ['error', 'error: why'],
    ]) {
      it(`delivers a subscriber's ${end} after the value under way`, () => {
        const subject = new Class(1);
        subject.subscribe({ next: () => subject[end]('why'), error: noop }, { replay: false });
        const seen = record(subject, { replay: false });
        subject.next(2);
        expect(seen.flat()).to.eql([2, told]);
      });
    }

    it('rethrows each error from a timer, never from a method', () => {
      const [clock, subject] = [fakeClock(), new Class(1)];
      const flush = () => Array.from({ length: clock.countTimers() }, () => thrownBy(clock.next));
      const replays = record(subject).length;
      subject.subscribe(thrower('a'), { onCancel: thrower('hook') });
      expect(flush()).to.eql(Array(replays).fill('a'));
      subject.subscribe(thrower('b'), { replay: false });
      subject.next(2);
      expect(flush()).to.eql(['a', 'b']);
      subject.error('why');
      subject.subscribe(noop);
      expect(flush()).to.eql(['hook', 'why', 'why', 'why']);
    });
  });
}

describe('Subject', () => {
  it('has the subclass ObsEmitter, which keeps nothing either', () => {
    const emitter = new ObsEmitter();
    emitter.next(1);
    emitter.complete();
    expect([emitter instanceof Subject, record(emitter)]).to.eql([true, ['complete']]);
  });

  it('has cancelAll, count, ended and for await in place of the members of RxJS', async () => {
    const [subject, seen] = [new Subject(), []];
    const loop = (async () => {
      for await (const value of subject) seen.push(value);
    })();
    subject.next(1);
    expect([subject.count, subject.cancelAll(), subject.count, subject.ended]).to.eql([
      1,
      1,
      0,
      false,
    ]);
    expect([await loop, seen]).to.eql([undefined, [1]]);
    const theirs = ['unsubscribe', 'closed', 'observers', 'forEach'];
    expect(theirs.filter((name) => name in subject)).to.eql([]);
  });

  it('keeps nothing', () => {
    const subject = new Subject();
    subject.next(1);
    expect([subject.hasLastEvent, record(subject, { emitLast: true })]).to.eql([false, []]);
  });
});

describe('BehaviorSubject and ObsCacher', () => {
  it('replay the current value, which an empty ObsCacher holds as undefined', () => {
    expect([record(new ObsCacher()), record(new ObsCacher(0))]).to.eql([[undefined], [0]]);
    const subject = new BehaviorSubject(1);
    subject.next(2);
    expect([subject.value, subject.getValue(), record(subject)]).to.eql([2, 2, [2]]);
  });

  it('after completion keep the value, and give a late subscriber only the end', () => {
    const subject = new BehaviorSubject(1);
    subject.complete();
    subject.next(2);
    expect([subject.value, record(subject.asObservable())]).to.eql([1, ['complete']]);
  });

  it('after a failure throw the reason from both value and getValue, and replay nothing', () => {
    for (const subject of [new BehaviorSubject(1), new ObsCacher(1)]) {
      subject.error('why');
      const reasons = [() => subject.value, () => subject.getValue()].map(thrownBy);
      expect([reasons, record(subject)]).to.eql([['why', 'why'], ['error: why']]);
    }
  });

  it('after a failure throw it from getValue', () => {
    const subject = new BehaviorSubject(1);
    subject.error(undefined);
    expect([thrownBy(() => subject.value), record(subject)]).to.eql([
      undefined,
      ['error: undefined'],
    ]);
  });
});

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
