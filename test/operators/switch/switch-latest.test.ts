import { expect } from 'chai';
import {
  EventGroup,
  StateConsumer,
  StateEvent,
  SubEvent,
  SubEventCount,
  toStore,
} from '../../../src/index.js';
import * as lite from '../../../src/lite/index.js';
import { combine, debounce, switchLatest } from '../../../src/operators/index.js';
import { fakeClock } from '../../helpers/fakes.js';
import { itRejects, noop, record, thrower, thrownBy } from '../../helpers/helpers.js';

const itself = (inner) => inner;

describe('switchLatest', () => {
  let a, b, selected, result;

  beforeEach(() => {
    [a, b] = [new StateEvent('a0'), new StateEvent('b0')];
    selected = new StateEvent(a);
    result = switchLatest(selected, itself);
  });

  it('follows the newest choice, and lets go of the old one', () => {
    const log = record(result);
    a.emit('a1');
    selected.emit(b);
    a.emit('a2');
    b.emit('b1');
    expect([log, a.count, b.count]).to.eql([['a0', 'a1', 'b0', 'b1'], 0, 1]);
    expect([result instanceof StateConsumer, result.value, record(result)]).to.eql([
      true,
      'b1',
      ['b1'],
    ]);
  });

  it('does nothing when the same object is picked again', () => {
    let joins = 0;
    selected.emit((a = new StateEvent(1, { onSubscribe: () => joins++ })));
    const log = record(result);
    selected.emit(a);
    expect([log, joins]).to.eql([[1], 1]);
  });

  it('reads through to the selected event while it has no subscriber', () => {
    expect(result.value).to.equal('a0');
    selected.emit(b.emit('b1'));
    expect([result.value, selected.count, b.count]).to.eql(['b1', 0, 0]);
    selected.emit(null);
    expect(result.hasLastEvent).to.equal(false);
  });

  it('does not call pick for a read while the source has no value', () => {
    let picks = 0;
    const idle = switchLatest(new SubEvent(), () => (picks++, a));
    expect([idle.lastEvent, picks]).to.eql([undefined, 0]);
  });

  it("starts from the source's last value, though the source does not replay", () => {
    expect(record(switchLatest(new SubEvent().emit(a), itself))).to.eql(['a0']);
  });

  it('leaves a running combine and a store on the old value at a switch that sends nothing', () => {
    const [combined, store] = [combine([result]), toStore(result)];
    combined.subscribe(noop);
    store.subscribe(noop);
    const read = () => [result.lastEvent, combined.lastEvent, store.getSnapshot()];
    selected.emit(new SubEvent().emit(7));
    expect(read()).to.eql([7, ['a0'], 'a0']);
    selected.emit(null);
    expect(read()).to.eql([undefined, ['a0'], 'a0']);
  });

  it('still has the old value when a combine gives the new choice', () => {
    const id = new StateEvent('a');
    const log = record(combine([id, switchLatest(id, (key) => ({ a, b })[key])]).map(String));
    id.emit('b');
    expect(log).to.eql(['a,a0', 'b,a0', 'b,b0']);
  });

  it('without subscribers, runs the function of a view again only for another primitive', () => {
    const seen = [];
    const view = result.map((value) => seen.push(value));
    void [view.lastEvent, view.lastEvent];
    a.emit('a1');
    void [view.lastEvent, view.lastEvent];
    expect(seen).to.eql(['a0', 'a1']);
  });

  it('gives the same reference at each read, though pick makes a view', () => {
    const wrapped = switchLatest(selected, (inner) => inner.map((value) => ({ value })));
    const first = wrapped.value;
    expect([wrapped.value === first, record(wrapped)[0] === first]).to.eql([true, true]);
  });

  for (const [what, next] of Object.entries({
    null: null,
    undefined,
    'a silent event': new SubEvent(),
  })) {
    it(`no longer has the old value after a switch to ${what}`, () => {
      const log = record(result);
      selected.emit(next);
      expect([log, result.hasLastEvent, record(result), a.count]).to.eql([['a0'], false, [], 0]);
    });
  }

  it("subscribes with the inner event's defaults, and replays only if that does", () => {
    const plain = new SubEvent().emit('old');
    const history = () => new SubEvent({ retain: 3, replay: 2 }).emit(1).emit(2).emit(3);
    selected.emit(history());
    const log = record(result);
    expect(record(result)).to.eql([3]);
    selected.emit(plain);
    expect([result.lastEvent, record(result)]).to.eql(['old', []]);
    selected.emit(history());
    expect(log).to.eql([2, 3, 2, 3]);
  });

  it('passes on nothing more from the old event, not even what it has queued', () => {
    a.subscribe((value) => value === 'a1' && a.emit('a2') && selected.emit(b));
    const log = record(result);
    a.emit('a1');
    expect([log, result.value]).to.eql([['a0', 'b0'], 'b0']);
  });

  it('keeps one order for all when a subscriber switches', () => {
    result.subscribe((value) => value === 'a1' && selected.emit(b));
    const log = record(result);
    a.emit('a1');
    expect(log).to.eql(['a0', 'a1', 'b0']);
  });

  it('ends on the newest choice if a hook switches during a switch', () => {
    const hasty = new StateEvent('c0', { onSubscribe: () => selected.emit(b) });
    const log = record(result);
    selected.emit(hasty);
    expect([log.at(-1), a.count, hasty.count, b.count]).to.eql(['b0', 0, 0, 1]);
  });

  it('gives the new value once when emitAll changes the choice and the chosen', () => {
    const group = new EventGroup({ selected, a, b });
    const log = record(result);
    group.emitAll({ selected: b, a: 'a1', b: 'b1' });
    expect(log).to.eql(['a0', 'b1']);
  });

  it('misses what emitAll sends on the event that it switches to, unless that replays', () => {
    const logs = [false, true].map((emitLast) => {
      const [tab, news] = [new StateEvent(0), new SubEvent({ emitLast })];
      const group = new EventGroup({ tab, news });
      const log = record(switchLatest(tab, (id) => (id === 1 ? news : null)));
      group.emitAll({ tab: 1, news: 'hello' });
      return log;
    });
    expect(logs).to.eql([[], ['hello']]);
  });

  it('completes when the source and the current inner event have', () => {
    const log = record(result);
    a.complete();
    selected.emit(b).complete();
    b.emit('b1');
    expect(result.ended).to.equal(false);
    b.complete();
    expect([log, result.ended]).to.eql([['a0', 'b0', 'b1', 'complete'], true]);
  });

  it('completes with the source if nothing is selected', () => {
    const log = record(result);
    selected.emit(null).complete();
    expect(log).to.eql(['a0', 'complete']);
  });

  it('takes an inner cancelAll for its completion', () => {
    const log = record(result);
    a.cancelAll();
    selected.emit(b).complete();
    b.cancelAll();
    expect(log).to.eql(['a0', 'b0', 'complete']);
  });

  it('fails with the current inner event, and not with an old one', () => {
    const log = record(result);
    selected.emit(b);
    a.error('old');
    b.error('lost');
    expect([log, selected.count]).to.eql([['a0', 'b0', 'error: lost'], 0]);
  });

  it('fails if pick throws, or the inner event refuses', () => {
    expect(record(switchLatest(selected, thrower('bad')))).to.eql(['error: bad']);
    const log = record(result);
    selected.emit(new SubEvent({ onSubscribe: thrower('refused') }));
    expect([log, a.count, selected.count]).to.eql([['a0', 'error: refused'], 0, 0]);
  });

  it('fails with an error that names pick, if that returns no event or the operator itself', () => {
    const logs = [5, result].map((wrong) => {
      const log = record((selected.emit(a), result));
      selected.emit(wrong);
      return log[1];
    });
    expect(logs).to.eql([
      'error: Invalid "pick()": expected an event or a consumer, got 5.',
      'error: Invalid "pick()": a switchLatest cannot follow itself.',
    ]);
  });

  it("throws a subscriber's error after the switch is complete", () => {
    result.subscribe(thrower('oops'), { emitLast: false });
    expect([thrownBy(() => selected.emit(b)), a.count, b.count]).to.eql(['oops', 0, 1]);
  });

  it('as a stop that begins to replay, ends a view only when its subscribers are stopped', () => {
    const clock = fakeClock();
    const chosen = new StateEvent(new SubEvent().emit('old'));
    const view = a.takeUntil(debounce(switchLatest(chosen, itself), 5));
    const subscription = view.subscribe(noop);
    chosen.emit(b);
    expect([view.ended, subscription.live]).to.eql([false, true]);
    clock.tick(5);
    expect([view.ended, subscription.live]).to.eql([true, false]);
  });

  it('follows events of lite and operators, and feeds a combine', () => {
    const [clock, foreign] = [fakeClock(), new lite.StateEvent('c0')];
    const log = record(combine([result]).map(String));
    selected.emit(foreign);
    foreign.emit('c1');
    selected.emit(debounce(b, 10));
    b.emit('b1');
    selected.emit(a);
    expect(log).to.eql(['a0', 'c0', 'c1', 'b0', 'a0']);
    expect([foreign.count, b.count, clock.countTimers()]).to.eql([0, 0, 0]);
  });

  it('gives its first subscriber as much of the inner replay as that subscriber asks for', () => {
    selected.emit(new SubEvent({ retain: 3, replay: 3 }).emit(1).emit(2).emit(3));
    const replayed = (event, replay) => {
      const log = [];
      event.subscribe((value) => log.push(value), { replay }).cancel();
      return log.join(' ');
    };
    for (const event of [result, result.map(String)]) {
      expect([1, 2, 5].map((count) => replayed(event, count))).to.eql(['3', '2 3', '1 2 3']);
    }
  });

  it('gives only the last of the inner replay to one who restarts it from a complete callback', () => {
    const inner = new SubEvent({ retain: 3, replay: 2 }).emit(1).emit(2);
    selected.emit(inner);
    let restarted;
    result.subscribe({ complete: () => (restarted = record(result)) });
    selected.complete();
    inner.complete();
    expect([restarted, record(result)]).to.eql([
      [2, 'complete'],
      [1, 2, 'complete'],
    ]);
  });

  it('gives the whole inner replay to a subscriber that joins while the run starts', () => {
    const inner = new SubEvent({ retain: 3, replay: 3 }).emit(1).emit(2).emit(3);
    const source = new SubEventCount().emit(inner);
    const followed = switchLatest(source, itself);
    let early;
    source.onCount.once(() => (early = record(followed)));
    record(followed);
    expect(early.slice(-3)).to.eql([1, 2, 3]);
  });

  it("has its value when the source's onSubscribe hook reads it", () => {
    let seen;
    const source = new StateEvent(a, { onSubscribe: () => (seen = followed.lastEvent) });
    const followed = switchLatest(source, itself);
    record(followed);
    expect(seen).to.equal('a0');
  });

  it("reads the value of an event that does not replay, if the source's hook picks it", () => {
    const source = new StateEvent(a, {
      onSubscribe: () => source.emit(new SubEvent().emit('old')),
    });
    const followed = switchLatest(source, itself);
    expect([record(followed), followed.lastEvent]).to.eql([[], 'old']);
  });

  it('gives a value once if the first inner event emits it as it gains a subscriber', () => {
    const eager = new SubEventCount({ replay: 1 }).emit('a0');
    eager.onCount.once(() => eager.emit('a1'));
    selected.emit(eager);
    expect(record(result)).to.eql(['a0', 'a1']);
  });

  it('keeps the value that a new inner event sends at once but does not retain', () => {
    const eager = new SubEventCount({ retain: 0 });
    eager.onCount.once(() => eager.emit('sent'));
    const log = record(result);
    selected.emit(eager);
    expect([log, result.lastEvent]).to.eql([['a0', 'sent'], 'sent']);
  });

  it('does not subscribe to the new event if leaving the old one cancels the last subscriber', () => {
    selected.emit(new StateEvent('c0', { onCancel: () => subscription.cancel() }));
    const subscription = result.subscribe(noop);
    selected.emit(b);
    expect([selected.count, b.count]).to.eql([0, 0]);
  });

  it('without subscribers, has ended only when the source and the inner event have', () => {
    selected.complete();
    expect(result.ended).to.equal(false);
    a.complete();
    expect(result.ended).to.equal(true);
  });

  it('without subscribers, has ended if pick throws', () => {
    expect(switchLatest(selected, thrower('bad')).ended).to.equal(true);
  });

  // prettier-ignore
  itRejects([
    [() => switchLatest(1, noop), TypeError, 'Invalid "source": expected an event or a consumer, got 1.'],
    [() => switchLatest(selected), TypeError, 'Invalid "pick": expected a function, got undefined.'],
    [() => switchLatest(selected, noop, { name: 1 }), TypeError, 'Invalid "name": expected a string, got 1.'],
  ]);
});
