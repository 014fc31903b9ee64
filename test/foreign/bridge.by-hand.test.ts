import { expect } from 'chai';
import { StateConsumer, SubEvent, toStore } from '../../src/index.js';
import { combine, debounce, mapLatest, merge, switchLatest } from '../../src/operators/index.js';
import { BehaviorSubject } from '../../src/subjects/index.js';
import { fakeClock } from '../helpers/fakes.js';
import { itRejects, noop, observerInto, record, thrower, thrownBy } from '../helpers/helpers.js';
import { mock } from '../helpers/mock-readable.js';

function stateMock(replays?) {
  const state = mock(replays).send(1);
  return Object.defineProperty(state, 'value', { get: () => state.lastEvent });
}

describe('a readable that is written by hand', () => {
  it('is read while idle, followed while needed, and then let go', () => {
    const [source, log] = [mock(), []];
    const combined = combine({ source });
    expect(combined.hasLastEvent).to.equal(false);
    source.send(undefined);
    expect([combined.lastEvent, source.observers.size]).to.eql([{ source: undefined }, 0]);
    const subscription = combined.subscribe(({ source }) => log.push(source));
    source.send(2);
    subscription.cancel();
    expect([log, source.observers.size]).to.eql([[undefined, 2], 0]);
  });

  const replayers = {
    'on request': undefined,
    'by default': (options) => options?.emitLast !== false,
    never: () => false,
  };
  for (const [when, replays] of Object.entries(replayers)) {
    it(`counts as a state if it has a value, when it replays ${when}`, () => {
      const [state, clock, stored] = [stateMock(replays), fakeClock(), []];
      const derived = [
        debounce(state, 1),
        mapLatest(state, (n) => n),
        combine([state]).map(Number),
      ];
      const logs = [...derived.map((each) => record(each)), stored];
      const merged = record(merge([state]));
      toStore(state).subscribe((n) => stored.push(n));
      state.send(2);
      clock.runAll();
      expect([logs, merged]).to.eql([Array(4).fill([1, 2]), [2]]);
      expect(derived[0]).to.be.instanceOf(StateConsumer);
    });
  }

  it('without a value is replayed only if it says so by default', () => {
    const logs = [undefined, () => true].map((replays) =>
      record(debounce(mock(replays).send(1), 1)),
    );
    expect(logs).to.eql([[], [1]]);
  });

  it('ends what follows it, is let go then, and is not heard afterwards', () => {
    const source = mock();
    const merged = merge([source]);
    const log = record(merged);
    const [observer] = source.observers;
    source.tell('error', 'lost');
    observer.next(1);
    observer.complete();
    expect([log, merged.ended, source.observers.size]).to.eql([['error: lost'], true, 0]);
    expect([record(merged), merged.ended]).to.eql([[], false]);
  });

  it('may end as it is subscribed to', () => {
    let unsubscribes = 0;
    const source = {
      ...mock(),
      subscribe(observer) {
        observer.next(1);
        observer.complete();
        return { unsubscribe: () => unsubscribes++ };
      },
    };
    expect([record(merge([source])), unsubscribes]).to.eql([[1, 'complete'], 1]);
  });

  it('loses nothing if its subscribe or unsubscribe throws', () => {
    const other = new SubEvent();
    const refusing = merge([other, { ...mock(), subscribe: thrower('refused') }]);
    expect([thrownBy(() => refusing.subscribe(noop)), other.count]).to.eql(['refused', 0]);
    const stuck = { ...mock(), subscribe: () => ({ unsubscribe: thrower('stuck') }) };
    const subscription = merge([stuck, other]).subscribe(noop);
    expect([thrownBy(() => subscription.cancel()), other.count]).to.eql(['stuck', 0]);
  });

  it('keeps a default replay that it merges with the options', () => {
    const source = mock((options) => ({ emitLast: true, ...options }).emitLast).send(1);
    expect(record(mapLatest(source, (n) => n))).to.eql([1]);
  });

  it('is subscribed to only once by a debounce, with or without a value', () => {
    fakeClock();
    const source = mock();
    const debounced = debounce(source, 1);
    debounced.subscribe(noop);
    source.send(1);
    expect(source.calls).to.equal(1);
  });

  it('gives a store no second value if its replay is a copy', () => {
    const source = mock().send([1]);
    source.subscribe = (observer) => (observer.next([1]), { unsubscribe: noop });
    const log = [];
    toStore(source).subscribe((value) => log.push(value));
    expect(log).to.have.ordered.members([source.lastEvent]);
  });

  it('counts as completed if it says that it has ended, and is asked only once how', () => {
    const source = { ...mock(), ended: true };
    const merged = merge([source]);
    expect([merged.ended, merged.ended, source.calls]).to.eql([true, true, 1]);
  });

  it('gets the error of an unsubscribe that throws at its end', () => {
    const source = mock();
    source.subscribe = (observer) => {
      source.observers.add(observer);
      return { unsubscribe: thrower('stuck') };
    };
    toStore(source).subscribe(noop);
    expect(thrownBy(() => source.tell('complete'))).to.equal('stuck');
  });

  it('may send inside its subscribe after it has cancelled the last subscriber', () => {
    for (const inner of [mock(), mock().send(1)]) {
      const [selected, log] = [new SubEvent(), []];
      const subscription = switchLatest(selected, () => inner).subscribe(observerInto(log));
      inner.subscribe = (observer) => {
        subscription.cancel();
        observer.next(1);
        return { unsubscribe: () => log.push('let go') };
      };
      selected.emit(0);
      expect(log).to.eql(['let go']);
    }
  });

  it("brings a store's async subscriber up to date at a restart, though it never replays", () => {
    const [source, log] = [mock(() => false).send(1), []];
    const store = toStore(source);
    store.subscribe(async (n) => log.push(n));
    source.tell('complete');
    source.send(2);
    store.subscribe(noop);
    expect(log).to.eql([1, 2]);
  });

  const expected = 'Invalid "source": expected an event or a consumer, got an object.';
  itRejects([
    [() => toStore({ subscribe: noop }), TypeError, expected],
    [() => debounce({ lastEvent: 1, hasLastEvent: true }, 1), TypeError, expected],
  ]);
});

describe('a BehaviorSubject', () => {
  it('has a value, and so counts as a state', () => {
    expect(combine([debounce(new BehaviorSubject(1), 1)]).value).to.eql([1]);
  });
});
