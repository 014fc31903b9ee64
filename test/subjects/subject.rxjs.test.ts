import { expect } from 'chai';
import * as rx from 'rxjs';
import * as main from '../../src/index.js';
import * as subjects from '../../src/subjects/index.js';
import { fakeClock } from '../helpers/fakes.js';
import { emitAll, noop, record } from '../helpers/helpers.js';

const { BehaviorSubject, ObsReplayer, ReplaySubject, Subject } = subjects;

describe('an RxJS observer, whose source drops our subscription', () => {
  const wrappers = {
    share: (subject) =>
      rx.NEVER.pipe(rx.share({ connector: () => subject, resetOnRefCountZero: false })),
    'new Observable': (subject) => new rx.Observable((it) => void subject.subscribe(it)),
    'a view': (subject) => new rx.Observable((it) => void subject.map(String).once(it)),
  };
  for (const [title, wrap] of Object.entries(wrappers)) {
    it(`leaves no subscriber when it is unsubscribed: ${title}`, () => {
      const subject = new Subject();
      const observable = wrap(subject);
      const kept = observable.subscribe();
      for (let i = 0; i < 1000; i++) observable.subscribe().unsubscribe();
      expect([subject.count, kept.unsubscribe(), subject.count]).to.eql([1, undefined, 0]);
    });
  }

  it('stops a replay when it closes in it', () => {
    const [event, calls] = [emitAll(new main.SubEvent({ retain: 3, replay: true }), 1, 2, 3), []];
    const observable = wrappers['new Observable'](event);
    observable.pipe(rx.take(1)).subscribe((n) => calls.push(n));
    expect([calls, event.count]).to.eql([[1], 0]);
  });

  it('does not join if it is closed already, and holds nothing of ours after our cancel', () => {
    const hooks = [];
    const event = new main.SubEvent({ onSubscribe: () => hooks.push('joined') });
    const teardowns = new Set();
    const observer = (closed) => ({
      ...{ closed, add: (it) => teardowns.add(it), remove: (it) => teardowns.delete(it) },
    });
    expect([event.subscribe(observer(true)).live, hooks]).to.eql([false, []]);
    const subscription = event.subscribe(observer(false));
    expect([teardowns.size, subscription.cancel(), teardowns.size]).to.eql([1, true, 0]);
  });

  it('keeps the hooks paired if it closes in onSubscribe', () => {
    let [teardown, cancels] = [undefined, 0];
    const event = new main.SubEvent({ onSubscribe: () => teardown(), onCancel: () => cancels++ });
    event.subscribe({ closed: false, add: (given) => (teardown = given) });
    expect([event.count, cancels]).to.eql([0, 1]);
  });

  it('an observer that merely has an add method is left alone', () => {
    const observer = new Set();
    new main.SubEvent().subscribe(observer);
    expect(observer.size).to.equal(0);
  });
});

for (const Class of [Subject, BehaviorSubject, ReplaySubject, ObsReplayer]) {
  describe(`${Class.name} in RxJS's shapes`, () => {
    it('can be given to tap', () => {
      const subject = new Class();
      const seen = record(subject, { replay: false });
      expect(record(rx.of(1).pipe(rx.tap(subject)))).to.eql([1, 'complete']);
      expect(seen.flat()).to.eql([1, 'complete']);
    });

    it('is no Observable, and its subscription has no add or remove', () => {
      const subject = new Class();
      const subscription = subject.subscribe();
      expect([rx.isObservable(subject), 'pipe' in subject]).to.eql([false, false]);
      expect(['add' in subscription, 'remove' in subscription]).to.eql([false, false]);
    });

    it('takes subscribe() and subscribe(null, onError)', () => {
      const [clock, subject, errors] = [fakeClock(), new Class(), []];
      subject.subscribe().unsubscribe();
      subject.subscribe(null, (error) => errors.push(error));
      subject.subscribe(undefined, noop, noop);
      subject.next(1);
      subject.error('why');
      expect([errors, clock.countTimers()]).to.eql([['why'], 0]);
    });
  });
}

describe('retained-events/subjects', () => {
  it('also exports what programs import along with their subjects', () => {
    for (const name of ['firstValueFrom', 'lastValueFrom', 'EmptyError', 'Subscription']) {
      expect(subjects[name], name).to.be.a('function').and.equal(main[name]);
    }
  });
});
