import { expect } from 'chai';
import { AsyncLocalStorage } from 'node:async_hooks';
import { inspect } from 'node:util';
import {
  EventGroup,
  StateConsumer,
  StateEvent,
  SubEvent,
  SubEventCount,
} from '../../../src/index.js';
import { combine, debounce, merge } from '../../../src/operators/index.js';
import { ObsReplayer } from '../../../src/subjects/index.js';
import { fakeClock } from '../../helpers/fakes.js';
import { emitAll, nextTurn, noop, record, thrower, thrownBy } from '../../helpers/helpers.js';

const joined = (inputs) => combine(inputs).map(String);

describe('combine', () => {
  it('waits for a value from each input, and then gives each difference', () => {
    const [a, b] = [new SubEvent().emit(1), new SubEvent({ retain: 0 })];
    const log = record(joined([a, b]));
    a.emit(NaN);
    emitAll(b, undefined, undefined, 2);
    emitAll(a, NaN, 3);
    expect(log).to.eql(['NaN,', 'NaN,2', '3,2']);
  });

  it('gives no result for an object that is changed in place and emitted again', () => {
    const list = new StateEvent([1]);
    const log = record(joined([list]));
    list.value.push(2);
    list.emit(list.value);
    expect(log).to.eql(['1']);
    list.emit([...list.value]);
    expect(log).to.eql(['1', '1,2']);
  });

  it('gives a result for only the first emit in the life of an event without data', () => {
    const [query, clicked] = [new StateEvent('a'), new SubEvent<void>()];
    const early = record(combine([query, clicked]));
    expect(early).to.eql([]);
    clicked.emit();
    const late = record(combine([query, clicked]), { emitLast: false });
    clicked.emit().emit();
    expect([early, late]).to.eql([[['a', undefined]], []]);
  });

  it('keeps the shape, with any key, and does not follow changes to its argument', () => {
    const inputs = Object.fromEntries(['__proto__', 'b'].map((key) => [key, new StateEvent(key)]));
    const combined = combine(inputs);
    delete inputs.b;
    expect(Object.entries(combined.value)).to.eql([
      ['__proto__', '__proto__'],
      ['b', 'b'],
    ]);
  });

  it('is a state if all inputs are', () => {
    const state = new StateEvent(1);
    expect(combine([state, combine({ a: state.map(String) })])).to.be.instanceOf(StateConsumer);
    expect(combine([state, state.filter(Boolean)])).not.to.be.instanceOf(StateConsumer);
  });

  it('gives one result for one emit, by however many paths', () => {
    const x = new StateEvent(1);
    const tens = x.map((n) => n * 10);
    const log = record(joined([x, combine([tens, combine([x])]), tens]));
    x.emit(2);
    expect(log).to.eql(['1,10,1,10', '2,20,2,20']);
  });

  it('gives two results for one emit that also comes through another kind of operator', () => {
    const n = new SubEvent();
    const log = record(joined([n, merge([n])]));
    emitAll(n, 1, 2);
    expect(log).to.eql(['1,1', '2,1', '2,2']);
  });

  it('gives a new value beside the old value of its debounce', () => {
    const [clock, text] = [fakeClock(), new StateEvent('a')];
    const log = record(joined([text, debounce(text, 100)]));
    text.emit('b');
    clock.tick(100);
    expect(log).to.eql(['a,a', 'b,a', 'b,b']);
  });

  it('gives two results if a subscriber of one input emits on another', () => {
    const [n, other] = [new StateEvent(1), new StateEvent(0)];
    n.subscribe((value) => other.emit(value * 10));
    const log = record(joined([n, other]));
    n.emit(2);
    expect(log).to.eql(['1,10', '2,10', '2,20']);
  });

  it('gives the last value of a state that has already failed, and then the failure', () => {
    const state = new StateEvent(1);
    state.error('lost');
    expect(record(combine([state]))).to.eql([[1], 'error: lost']);
  });

  it('takes a member and its group as one emit', () => {
    const a = new StateEvent(1);
    const group = new EventGroup({ a });
    const log = record(joined([a, group.map(({ data }) => data)]));
    a.emit(2);
    expect(log).to.eql(['1,1', '2,2']);
  });

  it('is current inside a subscriber of a member, with only the group as its input', () => {
    const [a, seen] = [new SubEvent(), []];
    const combined = combine([new EventGroup({ a })]);
    combined.subscribe(noop);
    a.subscribe(() => seen.push(combined.lastEvent));
    a.emit(1);
    expect(seen).to.eql([[{ name: 'a', data: 1 }]]);
  });

  it('lets go of its inputs before it gives its failure, and starts afresh from there', () => {
    const [x, y, stop] = [new StateEvent(1), new StateEvent(1), new SubEvent()];
    const fussy = x.map((n) => (n === 2 ? thrower('oops')() : n));
    const [combined, log] = [joined([fussy, y.takeUntil(stop)]), []];
    const retry = () => {
      log.push(x.count, y.count);
      x.emit(3);
      combined.subscribe((text) => log.push(text));
    };
    combined.subscribe({ error: retry });
    x.emit(2);
    y.emit(4);
    expect([log, x.count, y.count]).to.eql([[0, 0, '3,1', '3,4'], 1, 1]);
  });

  it('takes nothing more once its failure is committed, though that is yet to be delivered', () => {
    const [x, y] = [new StateEvent(1), new StateEvent(1)];
    const combined = joined([x, y]);
    let late;
    x.subscribe({ error: () => [y.emit(2), (late = record(combined))] });
    const log = record(combined);
    x.error('lost');
    expect([log, late, y.count]).to.eql([['1,1', 'error: lost'], ['1,2', 'error: lost'], 0]);
  });

  it('keeps its failure from one who has started it afresh meanwhile', () => {
    const x = new StateEvent(1);
    const combined = joined([x.map((n) => (n === 2 ? thrower('oops')() : n))]);
    let late;
    x.subscribe((n) => n === 2 && [x.emit(3), (late = record(combined)), x.emit(4)]);
    const log = record(combined);
    x.emit(2);
    expect([log, late, x.count]).to.eql([['1', 'error: oops'], ['3', '4'], 2]);
  });

  it("runs an input's function once for each emit, and passes on what a stop's hook emits", () => {
    const [x, seen] = [new StateEvent(1), []];
    const stop = new SubEvent({ onSubscribe: () => x.emit(2) });
    const log = record(joined([x.map((n) => (seen.push(n), n))]).takeUntil(stop));
    expect([log, seen]).to.eql([
      ['1', '2'],
      [1, 2],
    ]);
  });

  it('has ended behind a takeUntil that has stopped for good', () => {
    expect(combine([new StateEvent(1)]).takeUntil(AbortSignal.abort()).ended).to.equal(true);
  });

  it('is current inside an earlier subscriber, and one who joins there gets that value once', () => {
    const x = new StateEvent(1);
    const [combined, log] = [joined([x, x]), []];
    let late;
    x.subscribe(() => (log.push(`read ${combined.value}`), (late = record(combined))), {
      emitLast: false,
    });
    x.subscribe((n) => log.push(`x ${n}`), { emitLast: false });
    combined.subscribe((text) => log.push(text), { emitLast: false });
    x.emit(2);
    expect([log, late]).to.eql([['read 2,2', 'x 2', '2,2'], ['2,2']]);
  });

  it("delivers each result in its own emit's delivery, context and onError", async () => {
    const [storage, log] = [new AsyncLocalStorage(), []];
    const x = new SubEvent({ retain: 0, captureContext: AsyncLocalStorage.snapshot });
    const emit = (n, schedule?) =>
      storage.run(n, () => x.emit(n, { schedule, onError: (error) => log.push(`${n}: ${error}`) }));
    x.subscribe((n) => n === 1 && [emit(2), emit(3), emit(4)]);
    joined([x.filter((n) => n !== 2)]).subscribe((text) =>
      thrower(`${text} in ${storage.getStore()}`)(),
    );
    emit(1, 'async');
    await nextTurn();
    expect(log).to.eql(['1: 1 in 1', '3: 3 in 3', '4: 4 in 4']);
  });

  it('keeps the last value that an input gave while it has subscribers, and not otherwise', () => {
    const [x, y] = [new StateEvent(1), new StateEvent(0)];
    const combined = joined([x.filter((n) => n % 2), y]);
    const subscription = combined.subscribe(noop);
    x.emit(2);
    y.emit(1);
    expect(combined.lastEvent).to.equal('1,1');
    subscription.cancel();
    expect(record(combined)).to.eql([]);
  });

  it('is the same reference until an input changes, also across subscribing and leaving', () => {
    const [x, replayer] = [new StateEvent(1), new ObsReplayer()];
    const combined = combine([combine({ box: x.map((n) => [n]) }), replayer]);
    const first = combined.lastEvent;
    x.waitFor(Boolean);
    combined.subscribe((given) => expect(given).to.equal(first)).cancel();
    expect(combined.lastEvent).to.equal(first);
    expect(x.emit(2) && combined.lastEvent).to.eql([{ box: [2] }, []]);
  });

  it('completes when all inputs have, and still replays then', () => {
    const [a, b] = [new StateEvent(1), new StateEvent(2)];
    const combined = joined([a, b]);
    const log = record(combined);
    a.complete();
    expect([combined.ended, joined([a, b]).ended]).to.eql([false, false]);
    b.emit(4).emit(3).complete();
    expect([log, record(combined), combined.value]).to.eql([
      ['1,2', '1,4', '1,3', 'complete'],
      ['1,3', 'complete'],
      '1,3',
    ]);
  });

  it("fails with a view's throw, after earlier results and without a mixed one", () => {
    const x = new StateEvent(1);
    const fussy = x.map((n) => (n === 3 ? thrower('oops')() : n));
    x.subscribe((n) => n === 2 && emitAll(x, 3, 4));
    const combined = joined([x, combine([fussy])]);
    const log = record(combined);
    x.emit(2);
    expect([log, x.count, combined.value]).to.eql([['1,1', '2,2', 'error: oops'], 1, '4,4']);
    x.emit(3);
    expect([thrownBy(() => combined.value), record(combined)]).to.eql(['oops', ['error: oops']]);
  });

  it('gives nothing more after a cancelAll between the commit and the delivery', () => {
    const [x, y] = [new StateEvent(1), new StateEvent(1)];
    x.subscribe((n) => n === 2 && x.cancelAll());
    const combined = joined([x, y]);
    const log = record(combined);
    x.emit(2);
    expect([log, y.count]).to.eql([['1,1'], 0]);
    const again = record(combined);
    x.emit(3);
    expect(again).to.eql(['2,1', '3,1']);
  });

  it('starts from what the inputs emit as they are subscribed to', () => {
    const [a, b] = [
      new SubEventCount().emit(0),
      new SubEvent({ onSubscribe: () => a.emit(9) }).emit(0),
    ];
    a.onCount.once(() => [a.emit(1), b.emit(2)]);
    expect(record(joined([a, b]))).to.eql(['9,2']);
    const c = new SubEventCount().emit(0);
    c.onCount.once(() => c.emit(1));
    expect(record(joined([c]))).to.eql(['1']);
  });

  it('stops a loop through another input, and is right afterwards', () => {
    const [a, b] = [new StateEvent(0), new StateEvent(0)];
    const combined = combine([a, b]);
    const subscription = combined.subscribe(([on, n]) => void (on && b.emit(n + 1)));
    expect(thrownBy(() => a.emit(1))).to.be.instanceOf(RangeError);
    subscription.cancel();
    expect(combined.value).to.eql([1, b.value]);
  });

  it('does work in proportion to the size of a ladder of diamonds', () => {
    const [x, steps] = [new StateEvent(0), 40];
    let [top, calls] = [x, 0];
    const counted = (n) => (calls++, n);
    for (let step = 0; step < steps; step++) {
      top = combine([top.map(counted), top.map(counted)]).map(
        ([left, right]) => (left + right) / 2 + 1,
      );
    }
    const callsOf = (action) => ((calls = 0), action(), calls);
    expect(callsOf(() => expect([top.value, top.ended]).to.eql([steps, false]))).to.equal(
      2 * steps,
    );
    expect(inspect(top)).to.include('ended: false');
    let log;
    expect(callsOf(() => (log = record(top)))).to.equal(0);
    expect(callsOf(() => x.emit(1).complete())).to.equal(2 * steps);
    expect([log, top.ended]).to.eql([[steps, steps + 1, 'complete'], true]);
  });
});
