import { expect } from 'chai';
import { StateConsumer, StateEvent, SubEvent, toStore } from '../../src/index.js';
import { BehaviorSubject } from '../../src/subjects/index.js';
import { describeOnBoth } from '../helpers/entries.js';
import { emitAll, itRejects, record, thrower, thrownBy } from '../helpers/helpers.js';

describeOnBoth('StateEvent', ({ EventConsumer, StateConsumer, StateEvent, SubEvent, itOnMain }) => {
  it('gives its value to each new subscriber, and then every emit, repeats too', () => {
    const state = new StateEvent(0);
    const [all, later] = [record(state), record(state, { emitLast: false })];
    emitAll(state, 1, 1);
    expect([all, later, state.value]).to.eql([[0, 1, 1], [1, 1], 1]);
    expect(state).to.be.instanceOf(SubEvent);
  });

  it('holds undefined as a value', () => {
    expect(record(new StateEvent(undefined))).to.eql([undefined]);
  });

  for (const [end, last] of [
    ['complete', 'complete'],
    ['error', 'error: lost'],
  ]) {
    it(`keeps and replays its value after ${end}`, () => {
      const state = new StateEvent(1);
      state[end]('lost');
      expect([state.emit(2).value, state.toConsumer().value]).to.eql([1, 1]);
      expect(record(state)).to.eql([1, last]);
    });
  }

  itOnMain('keeps only its value at clearHistory', () => {
    const state = emitAll(new StateEvent(0, { retain: 5 }), 1, 2);
    expect([state.getHistory(), record(state)]).to.eql([[0, 1, 2], [2]]);
    state.clearHistory();
    expect(state.getHistory()).to.eql([2]);
  });

  it('keeps its value at clearHistory with the default retention too', () => {
    const state = new StateEvent(0);
    state.clearHistory();
    expect(state.value).to.equal(0);
  });

  itOnMain("takes the constructor's options", () => {
    const errors = [];
    const onError = (error) => errors.push(error);
    const state = new StateEvent(0, { retain: 3, replay: true, onError, maxAge: null }).emit(1);
    expect(record(state)).to.eql([0, 1]);
    state.subscribe(thrower('oops'), { emitLast: true });
    expect(errors).to.eql(['oops']);
    expect(record(new StateEvent(0, { emitLast: false }))).to.eql([]);
  });

  it('does not call an overridden emit before the subclass is ready', () => {
    class Logged extends StateEvent {
      log = [];
      emit(value) {
        this.log.push(value);
        return super.emit(value);
      }
    }
    expect(new Logged(0).emit(1).log).to.eql([1]);
  });

  itOnMain('has states for map and distinct, and plain consumers for the other views', () => {
    const state = new StateEvent(1);
    for (const source of [state, state.toConsumer(), new StateConsumer(state)]) {
      const tens = source.map((n) => n * 10).distinct();
      expect([source.map(String), source.distinct(), tens].map((view) => view.value)).to.eql([
        '1',
        1,
        10,
      ]);
      expect(tens).to.be.instanceOf(StateConsumer).and.instanceOf(EventConsumer);
      expect(source.filter(Boolean)).not.to.be.instanceOf(StateConsumer);
      expect(source.takeUntil(new SubEvent())).not.to.be.instanceOf(StateConsumer);
    }
    const parity = record(state.distinct((a, b) => a % 2 === b % 2));
    emitAll(state, 3, 4);
    expect([parity, toStore(state).getSnapshot()]).to.eql([[1, 4], 4]);
  });

  itOnMain('has no own properties, and its consumer cannot send', () => {
    const state = new StateEvent(1);
    const consumer = state.toConsumer();
    expect([state, consumer].flatMap(Reflect.ownKeys)).to.eql([]);
    expect([state, consumer].map(String)).to.eql(['[object StateEvent]', '[object StateConsumer]']);
    for (const method of ['emit', 'clearHistory', 'complete', 'toConsumer']) {
      expect(consumer[method]).to.equal(undefined);
      expect(thrownBy(() => state[method].call(consumer))).to.be.instanceOf(TypeError);
    }
  });
});

describe('StateEvent with bad arguments', () => {
  // prettier-ignore
  itRejects([
    [() => new StateEvent(0, { retain: 0 }), RangeError, 'Invalid "retain": expected a whole number from 1, or Infinity, got 0.'],
    [() => new StateEvent(0, { maxAge: 5 }), TypeError, 'Invalid "maxAge": expected none, since a state always has a value, got 5.'],
    [() => new StateEvent(0, 1), TypeError, 'Invalid "options" parameter. Got 1, but expected an object such as { name: "status" }.'],
    [() => new StateConsumer(new SubEvent()), TypeError, 'Invalid "state": expected a StateEvent or a StateConsumer, got an object.'],
    [() => new StateConsumer(new BehaviorSubject(1)), TypeError, 'Invalid "state": expected a StateEvent or a StateConsumer, got an object.'],
  ]);

  it('says so when a consumer is made from a proxy', () => {
    expect(() => new StateConsumer(new Proxy(new StateEvent(0), {}))).to.throw(/"state".*a proxy/);
  });
});
