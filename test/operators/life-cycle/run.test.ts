import { expect } from 'chai';
import { StateEvent, SubEvent, SubEventCount } from '../../../src/index.js';
import { combine, debounce, merge, switchLatest, throttle } from '../../../src/operators/index.js';
import { fakeClock } from '../../helpers/fakes.js';
import { noop, record, thrower, thrownBy } from '../../helpers/helpers.js';
import { operators } from '../../helpers/operators.js';

/** A function that runs `task` at its first call. */
function firstTime(task) {
  let calls = 0;
  return () => void (calls++ === 0 && task());
}

for (const [name, wrap] of Object.entries(operators)) {
  const stacks = { alone: wrap, 'on another': (source) => wrap(wrap(source)) };
  for (const [how, derive] of Object.entries(stacks)) {
    describe(`${name} ${how}, when a hook of its input re-enters`, () => {
      let clock, source, result, inner;
      beforeEach(() => (clock = fakeClock()));

      function start(hook) {
        source = new SubEvent({ retain: 0, onSubscribe: firstTime(hook) });
        result = derive(source);
      }

      it('gives one who joins in its start all that comes next', () => {
        start(() => {
          inner = record(result);
          source.emit(1);
        });
        const outer = record(result);
        clock.runAll();
        source.emit(2).complete();
        expect([inner, outer, source.count]).to.eql([[1, 2, 'complete'], [1, 2, 'complete'], 0]);
      });

      it('gives both the end that comes in its start', () => {
        start(() => {
          inner = record(result);
          source.error('lost');
        });
        expect([record(result), inner]).to.eql([['error: lost'], ['error: lost']]);
      });

      it('fails one who joined in a start that is then refused', () => {
        start(() => {
          inner = record(result);
          throw 'refused';
        });
        expect(thrownBy(() => result.subscribe(noop))).to.equal('refused');
        expect([inner, source.count, result.count]).to.eql([['error: refused'], 0, 0]);
      });

      it('goes on for one who joined in its start, if the first has left', () => {
        const controller = new AbortController();
        start(() => {
          inner = record(result);
          controller.abort();
        });
        result.subscribe(expect.fail, { signal: controller.signal });
        source.emit(1);
        clock.runAll();
        expect([inner, result.count]).to.eql([[1], 1]);
      });

      it('is idle after a start that the first has left, and that is then refused', () => {
        const selected = new StateEvent(null);
        const outer = switchLatest(selected, (inner) => inner).subscribe(noop);
        start(() => {
          outer.cancel();
          throw 'refused';
        });
        selected.emit(result);
        expect([result.ended, source.count]).to.eql([false, 0]);
      });

      it('starts afresh for one who joins as it stops', () => {
        const onCancel = firstTime(() => {
          inner = record(result);
          source.emit(1);
        });
        source = new SubEvent({ retain: 0, onCancel });
        result = derive(source);
        result.subscribe(noop).cancel();
        clock.runAll();
        expect([inner, source.count]).to.eql([[1], 1]);
      });
    });
  }
}

describe('a derived state, when a hook of its input re-enters', () => {
  beforeEach(fakeClock);
  const derivations = {
    debounce: (state) => debounce(state, 5),
    throttle: (state) => throttle(state, 5),
    combine: operators.combine,
  };

  for (const [name, derive] of Object.entries(derivations)) {
    it(`${name} has its value in its start, and gives it once`, () => {
      let inner, read;
      const onSubscribe = () => {
        inner = record(derived);
        read = derived.value;
      };
      const derived = derive(new StateEvent(1, { onSubscribe }));
      expect([record(derived), inner, read]).to.eql([[1], [1], 1]);
    });

    it(`${name} never goes back to an older value`, () => {
      const source = new SubEventCount({ emitLast: true }).emit(1);
      const derived = derive(source);
      let inner;
      source.onCount.once(() => {
        source.emit(2);
        inner = record(derived);
      });
      derived.subscribe(noop);
      source.complete();
      expect(inner).to.eql(name === 'combine' ? [2, 'complete'] : [1, 2, 'complete']);
    });
  }

  it("has no value if the hook has cleared the input's", () => {
    const source = new SubEvent({ onSubscribe: () => source.clearHistory() }).emit('old');
    expect(record(debounce(source, 5), { emitLast: true })).to.eql([]);
  });

  it('one who joins in the hook of one input misses nothing of the next', () => {
    let inner;
    const onSubscribe = () => {
      inner = record(merged);
      second.emit(1);
    };
    const second = new SubEvent();
    const merged = merge([new SubEvent({ onSubscribe }), second]);
    merged.subscribe(noop);
    expect([inner, second.count]).to.eql([[1], 1]);
  });

  it('fails if the next input refuses while one joins from the hook of the first', () => {
    const refusing = new SubEvent({ onSubscribe: thrower('refused') });
    for (const derive of [
      (first) => merge([first, refusing]),
      (first) => switchLatest(first, () => refusing),
    ]) {
      let thrown;
      const first = new StateEvent(1, {
        onSubscribe: () => (thrown = thrownBy(() => record(derived))),
      });
      const derived = derive(first);
      expect([record(derived), thrown, first.count]).to.eql([['error: refused'], 'refused', 0]);
    }
  });

  it("gives the end that comes while a takeUntil's stop is being subscribed to", () => {
    for (const wrap of Object.values(operators)) {
      const source = new SubEvent();
      const stop = new SubEvent({ onSubscribe: () => source.complete() });
      expect(record(wrap(source).takeUntil(stop))).to.eql(['complete']);
    }
  });

  it('a teardown stalls no combine that has nothing to do with it', () => {
    const [a, status] = [new StateEvent(1), new StateEvent('up')];
    const gone = new SubEvent({ emitLast: true });
    gone.subscribe(() => a.complete());
    combine([a])
      .takeUntil(gone)
      .subscribe({ complete: () => status.emit('down') });
    const log = record(combine([status]));
    gone.emit();
    expect(log).to.eql([['up'], ['down']]);
  });
});

describe('an operator whose first subscriber is not linked yet', () => {
  it('sends a value that a map emits on the input during the replay', () => {
    const source = new StateEvent(1);
    const emitOnce = firstTime(() => source.emit(2));
    const mapped = combine([source]).map((value) => (emitOnce(), String(value)));
    expect(record(mapped)).to.eql(['1', '2']);
  });

  it('keeps no value that an input sent after another input had cancelled the run', () => {
    const [cancelling, sending] = [new SubEvent(), new SubEvent({ retain: 0 })];
    const onSubscribe = () => {
      cancelling.cancelAll();
      sending.emit(1);
    };
    const merged = merge([cancelling, sending, new SubEvent({ onSubscribe })]);
    expect([record(merged), merged.count, merged.hasLastEvent]).to.eql([[], 0, false]);
  });
});
