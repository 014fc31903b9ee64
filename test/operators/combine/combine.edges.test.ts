import { expect } from 'chai';
import { EventGroup, StateConsumer, StateEvent, SubEvent } from '../../../src/index.js';
import * as lite from '../../../src/lite/index.js';
import { combine, mapLatest, merge } from '../../../src/operators/index.js';
import { ObsReplayer } from '../../../src/subjects/index.js';
import { noop, record, thrower, thrownBy } from '../../helpers/helpers.js';
import { useNestedEmitLimit } from '../../helpers/scale.js';

describe('a combine with an input that has already completed', () => {
  let n, combined;
  const errors = [];

  beforeEach(() => {
    const config = new StateEvent('x');
    config.complete();
    n = new StateEvent(1, { onError: (error) => errors.push(error) });
    combined = combine([config, n]).map(String);
  });

  it('gives the next result inside its emit', () => {
    const log = record(combined);
    n.emit(2);
    expect(log).to.eql(['x,1', 'x,2']);
  });

  it("passes a failure to onError, and the input's other subscribers are told", () => {
    combined.subscribe(noop);
    const log = record(n);
    n.error('lost');
    expect([errors, log, combined.count]).to.eql([['lost'], [1, 'error: lost'], 0]);
  });
});

describe("a combine's reference", () => {
  /** Each gives an input that makes objects, and the function that changes it. */
  const inputs = {
    'a map'() {
      const state = new StateEvent(0);
      return [state.map((n) => ({ n })), (n) => state.emit(n)];
    },
    'a map of another combine'() {
      const state = new StateEvent(0);
      return [combine([state.map((n) => [n])]).map((n) => ({ n })), (n) => state.emit(n)];
    },
    'a group'() {
      const group = new EventGroup({ state: new StateEvent(0) });
      return [group, (n) => group.events.state.emit(n)];
    },
    'an ObsReplayer'() {
      const replayer = new ObsReplayer();
      return [replayer, (n) => replayer.next(n)];
    },
  };

  for (const [kind, make] of Object.entries(inputs)) {
    it(`over ${kind} outlasts its subscribers, until the input changes`, () => {
      const [input, change] = make();
      const combined = combine([input]);
      const subscription = combined.subscribe(noop);
      change(1);
      const result = combined.lastEvent;
      subscription.cancel();
      expect(combined.lastEvent).to.equal(result);
      combined.subscribe((given) => expect(given).to.equal(result)).cancel();
      change(2);
      expect(combined.lastEvent).to.eql([input.lastEvent]).and.not.eql(result);
    });
  }
});

describe('a loop through a combine', () => {
  useNestedEmitLimit(300);

  for (const [entry, State] of Object.entries({ main: StateEvent, lite: lite.StateEvent })) {
    it(`leaves it and those above it in step with inputs of ${entry}`, () => {
      const [a, b] = [new State(0), new State(0)];
      const combined = combine([a, b]);
      const above = combine([combined]);
      const bystander = record(combine([b]));
      above.subscribe(noop);
      combined.subscribe(([on, n]) => void (on && b.emit(n + 1)));
      expect(thrownBy(() => a.emit(1))).to.be.instanceOf(RangeError);
      expect([combined.value, above.value]).to.eql([[1, b.value], [[1, b.value]]]);
      expect(bystander.at(-1)).to.eql([b.value]);
      const log = record(above, { emitLast: false });
      a.emit(0);
      expect(log).to.eql([[[0, b.value]]]);
    });
  }

  it('ends when two combines above it keep it going in turn', () => {
    const [a, b] = [new StateEvent(0), new StateEvent(0)];
    const combined = combine([a, b]);
    const tops = [combine([combined]), combine([combined])];
    for (const top of tops) top.subscribe(([[on]]) => void (on && b.emit(b.value + 1)));
    expect(String(thrownBy(() => a.emit(1)))).to.match(/RangeError|AggregateError/);
    for (const top of tops) expect(top.value).to.eql([[1, b.value]]);
  });
});

describe('no inputs', () => {
  it('combine is then a state that has completed', () => {
    for (const nothing of [[], {}]) {
      const combined = combine(nothing);
      expect(combined).to.be.instanceOf(StateConsumer);
      expect([combined.value, combined.ended]).to.eql([nothing, true]);
      expect([record(combined), record(combined)]).to.eql(Array(2).fill([nothing, 'complete']));
    }
  });

  it('as an input of another, it holds nothing up', () => {
    const n = new StateEvent(1);
    const log = record(combine([combine([]), n]));
    n.emit(2).complete();
    expect(log).to.eql([[[], 1], [[], 2], 'complete']);
  });

  it('merge has then completed', () => {
    expect([merge([]).ended, record(merge([]))]).to.eql([true, ['complete']]);
  });
});

describe('a combine that user code interrupts', () => {
  it('lets a hook read a value that an input has sent but does not retain', () => {
    let seen;
    const clicks = new SubEvent({ retain: 0 });
    const onSubscribe = () => {
      clicks.emit(1);
      seen = combined.lastEvent;
    };
    const combined = combine([clicks, new StateEvent(2, { onSubscribe })]);
    combined.subscribe(noop);
    expect(seen).to.eql([1, 2]);
  });

  it('sends nothing past a signal whose earlier abort listener emits on an input', () => {
    const [input, controller] = [new StateEvent(1), new AbortController()];
    controller.signal.addEventListener('abort', () => input.emit(2));
    const log = record(combine([input]).takeUntil(controller.signal));
    controller.abort();
    expect(log).to.eql([[1], 'complete']);
  });

  it('leaves its inputs at once if all subscribers leave while its failure waits', () => {
    const [failing, other] = [new StateEvent(1), new StateEvent(2)];
    const combined = combine([other, failing]);
    let count;
    failing.subscribe({
      error() {
        const second = combined.subscribe({ error: noop });
        first.cancel();
        second.cancel();
        count = other.count;
      },
    });
    const first = combined.subscribe({ error: noop });
    failing.error('lost');
    expect(count).to.equal(0);
  });

  it('stops if the failing input cancels it before delivering the failure', () => {
    const [failing, other] = [new StateEvent(1), new StateEvent(2)];
    const combined = combine([other, failing]);
    failing.subscribe({ error: () => failing.cancelAll() });
    combined.subscribe({ error: noop });
    failing.error('lost');
    expect([combined.count, other.count]).to.eql([0, 0]);
  });
});

describe('a combine of an operator that completes as it starts', () => {
  it("fails if the input's view throws for the replayed value", () => {
    const source = new StateEvent('{');
    source.complete();
    const parsed = mapLatest(source, (text) => text).map(thrower('unreadable'));
    expect(record(parsed)).to.eql(['error: unreadable']);
    expect(record(combine([parsed]))).to.eql(['error: unreadable']);
    expect(record(combine([parsed, new StateEvent(0)]))).to.eql(['error: unreadable']);
  });
});
