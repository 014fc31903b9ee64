import { expect } from 'chai';
import { describeOnBoth } from '../helpers/entries.js';
import { emitAll, noop, observerInto, thrownBy } from '../helpers/helpers.js';

describeOnBoth('subscribe', ({ SubEvent, itOnMain }) => {
  itOnMain('calls a function on thisArg', () => {
    const [event, thisArg] = [new SubEvent(), []];
    event.subscribe(Array.prototype.push, { thisArg });
    event.once(Array.prototype.push, { thisArg });
    emitAll(event, 1, 2);
    expect(thisArg).to.eql([1, 1, 2]);
  });

  for (const end of ['complete', 'error']) {
    it(`calls an observer's next and ${end} on the observer`, () => {
      const [event, observer] = [new SubEvent(), []];
      observer.next = observer[end] = Array.prototype.push;
      event.subscribe(observer);
      event.subscribe({ [end]: noop });
      event.emit(1)[end]('why');
      expect([...observer]).to.eql(end === 'error' ? [1, 'why'] : [1]);
    });
  }

  itOnMain("takes RxJS's (next, error, complete), with any of them left out", () => {
    const [failing, completing, log] = [new SubEvent(), new SubEvent(), []];
    const { next, error, complete } = observerInto(log);
    failing.subscribe(next, error);
    failing.subscribe(null, error, complete);
    completing.subscribe(next, null, complete);
    completing.subscribe(undefined, error);
    failing.emit(1).error('why');
    completing.emit(2).complete();
    expect(log).to.eql([1, 'error: why', 'error: why', 2, 'complete']);
    expect(thrownBy(() => failing.subscribe(next, undefined, complete))).to.equal('why');
  });

  itOnMain('lets an observer keep its own handlers when functions follow it', () => {
    const [event, log] = [new SubEvent(), []];
    event.subscribe(observerInto(log), noop);
    event.error('why');
    expect(log).to.eql(['error: why']);
  });

  it('reads its options when the third argument is null', () => {
    const log = [];
    new SubEvent().emit(1).subscribe(observerInto(log), { emitLast: true }, null);
    expect(log).to.eql([1]);
  });

  it('has not returned during the replay, so the subscriber cannot use its subscription', () => {
    const event = new SubEvent().emit(1);
    const error = thrownBy(() => {
      const subscription = event.subscribe(() => subscription.cancel(), { emitLast: true });
    });
    expect([error.name, event.count]).to.eql(['ReferenceError', 0]);
  });

  it('can be overridden, which affects direct calls only', () => {
    let calls = 0;
    class Counting extends SubEvent {
      subscribe(cb) {
        calls++;
        return super.subscribe(cb);
      }
    }
    const event = new Counting();
    event.subscribe(noop);
    event.once(noop);
    event.toConsumer().subscribe(noop);
    expect([calls, event.count]).to.eql([1, 3]);
  });
});

describeOnBoth('once', ({ SubEvent }) => {
  it('cancels, then calls', () => {
    const [event, log] = [new SubEvent(), []];
    const subscription = event.once((value) => {
      log.push([value, subscription.live, event.count]);
      event.emit(2);
    });
    event.emit(1);
    expect(log).to.eql([[1, false, 0]]);
  });
});
