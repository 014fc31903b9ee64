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
import { fakeClock } from '../helpers/fakes.js';
import { noop, record, thrower, thrownBy, tracer } from '../helpers/helpers.js';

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
