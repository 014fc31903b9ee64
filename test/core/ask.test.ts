import { expect } from 'chai';
import { fromObservable } from '../../src/ext/index.js';
import * as own from '../../src/index.js';
import * as lite from '../../src/lite/index.js';
import * as operators from '../../src/operators/index.js';
import { fakeClock } from '../helpers/fakes.js';
import { noop, record } from '../helpers/helpers.js';
import { loadSecondCopy, loadSilentCopy } from '../helpers/second-copy.js';

// Bundles have frozen this key, so it is spelt out here and not imported.
const ask = Symbol.for('retained-events.ask');
const [copy, silent] = [loadSecondCopy(), loadSilentCopy()];
const { debounce, mapLatest, resource, switchLatest, throttle } = operators;

const followers = {
  debounce: (source) => debounce(source, 10),
  throttle: (source) => throttle(source, 10),
  mapLatest: (source) => mapLatest(source, (value) => value),
  resource: (source) => resource(source, (value) => value),
  switchLatest: (source) => switchLatest(new own.StateEvent(0), () => source),
};

describe("an event's answers to another copy", () => {
  for (const [origin, { KeyedEvent, StateEvent, SubEvent }] of Object.entries({ own, lite })) {
    it(`of ${origin} say whether it replays by default, with or without a value`, () => {
      const events = [new SubEvent(), new SubEvent({ emitLast: true }), new StateEvent(1)];
      expect(events.map((event) => event.toConsumer()[ask]('replays'))).to.eql([false, true, true]);
    });

    it(`of ${origin} say whether a first subscriber starts work, and give its onError`, () => {
      const keyed = new KeyedEvent({ start: noop });
      const [key, plain] = [keyed.get('a'), new SubEvent({ onError: noop }).toConsumer()];
      const combined = [key, plain].map((input) => operators.combine([input]));
      const sources = [key, plain, ...combined, mapLatest(plain, noop)];
      expect(sources.map((it) => it[ask]('restarts'))).to.eql([true, false, true, false, true]);
      keyed.complete();
      expect([key[ask]('restarts'), key[ask]('onError'), plain[ask]('onError')]).to.eql([
        false,
        undefined,
        noop,
      ]);
    });

    it(`of ${origin} are undefined for any other question`, () => {
      const consumer = new StateEvent(1).toConsumer();
      for (const question of ['feed', 'emit', 'constructor', undefined]) {
        expect(consumer[ask](question)).to.equal(undefined);
      }
    });
  }

  it('lend a hold only for an operator, as a bare function that releases it', () => {
    const state = new own.StateEvent(1);
    const results = mapLatest(state, String);
    const release = results.map(Number)[ask]('hold');
    results.subscribe({}, { [ask]: release });
    state.complete();
    expect([state[ask]('hold'), Object.keys(release), results.lastEvent]).to.eql([
      undefined,
      [],
      '1',
    ]);
    expect([release(), results.hasLastEvent]).to.eql([undefined, false]);
  });

  it('give the end as a copy, through which the event cannot be changed', () => {
    const [open, completed, failed] = [1, 2, 3].map(() => new own.SubEvent());
    completed.complete();
    failed.error('lost');
    const ends = [open, completed, failed].map((event) => event.toConsumer()[ask]('end'));
    expect(ends).to.eql([undefined, { failed: false }, { failed: true, reason: 'lost' }]);
    ends[1].failed = true;
    ends[2].reason = 'forged';
    expect([record(completed), record(failed)]).to.eql([['complete'], ['error: lost']]);
  });
});

describe('an event of a copy that answers', () => {
  for (const [name, follow] of Object.entries(followers)) {
    it(`has one subscription from ${name}, however that is read and subscribed to`, () => {
      const clock = fakeClock();
      for (const emitLast of [true, false]) {
        let subscriptions = 0;
        const event = new copy.SubEvent({ emitLast, onSubscribe: () => void subscriptions++ });
        const result = follow(event);
        result.subscribe(noop);
        event.emit(1);
        clock.runAll();
        result.subscribe(noop);
        void follow(event).lastEvent;
        expect(subscriptions).to.equal(1);
      }
    });
  }

  it('lends its default replay to an operator, although it has never had a value to show it', () => {
    const clock = fakeClock();
    for (const { SubEvent } of [copy, lite]) {
      const event = new SubEvent({ emitLast: true, retain: 0 });
      const slow = debounce(event, 10);
      slow.subscribe(noop);
      event.emit(1);
      clock.runAll();
      expect(record(slow)).to.eql([1]);
    }
  });

  it('runs no task when it is asked how it has ended', () => {
    const [state, tasks] = [new copy.StateEvent(1), []];
    const results = copy.mapLatest(state, (n) => tasks.push(n));
    state.error('lost');
    expect([debounce(results, 10).ended, tasks]).to.eql([true, []]);
  });

  it('is known for an event although its class has a tag of its own', () => {
    class Tagged extends copy.SubEvent {
      get [Symbol.toStringTag]() {
        return 'Tagged';
      }
    }
    const event = new Tagged().emit(1);
    const subscription = operators.merge([event]).subscribe(noop);
    expect(fromObservable(event).lastEvent).to.equal(1);
    event.cancelAll();
    expect(subscription.live).to.equal(false);
  });
});

describe('an event of a copy that does not answer', () => {
  it('shows its default replay to a brief subscription, once', () => {
    const clock = fakeClock();
    for (const emitLast of [true, false]) {
      let subscriptions = 0;
      const event = new silent.SubEvent({ emitLast, onSubscribe: () => void subscriptions++ });
      const slow = debounce(event, 10);
      slow.subscribe(noop);
      event.emit(1);
      clock.runAll();
      const replay = emitLast ? [1] : [];
      expect([record(slow), record(slow), subscriptions]).to.eql([replay, replay, 2]);
    }
  });

  it('shows its end to a brief subscription', () => {
    const [open, failed] = [new silent.SubEvent(), new silent.SubEvent()];
    failed.error('lost');
    expect(operators.merge([open, failed]).ended).to.equal(true);
  });
});
