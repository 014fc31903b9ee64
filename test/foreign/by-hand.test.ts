import { expect } from 'chai';
import { StateConsumer, SubEvent, toStore } from '../../src/index.js';
import { combine, debounce, mapLatest, merge } from '../../src/operators/index.js';
import { BehaviorSubject } from '../../src/subjects/index.js';
import { fakeClock } from '../support/fakes.js';
import { itRejects, noop, record, thrower, thrownBy } from '../support/helpers.js';

/** @param replays Decides from the options whether a subscriber gets `lastEvent`. */
function mock(replays = (options) => options?.emitLast) {
  const observers = new Set();
  return {
    observers,
    lastEvent: undefined,
    hasLastEvent: false,
    subscribe(observer, options) {
      observers.add(observer);
      if (this.hasLastEvent && replays(options)) observer.next(this.lastEvent);
      return { unsubscribe: () => void observers.delete(observer) };
    },
    send(value) {
      Object.assign(this, { lastEvent: value, hasLastEvent: true });
      this.tell('next', value);
      return this;
    },
    tell(method, argument?) {
      for (const observer of [...observers]) observer[method](argument);
    },
  };
}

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
