import { expect } from 'chai';
import { SubEvent, toStore } from '../../src/index.js';
import { fakeMicrotasks } from '../helpers/fakes.js';
import {
  emitAll,
  isCollected,
  weakly,
  itRejects,
  noop,
  thrower,
  thrownBy,
  tracer,
} from '../helpers/helpers.js';

function watch({ subscribe }) {
  const seen = [];
  return Object.assign(seen, { stop: subscribe((value) => seen.push(value)) });
}

describe('toStore', () => {
  it('calls at once with lastEvent, even with none, then on each event', () => {
    const event = new SubEvent({ retain: 5, replay: true });
    const store = toStore(event);
    const first = watch(store);
    emitAll(event, 0, 0);
    first.stop();
    event.emit(1);
    expect([[...first], event.count, [...watch(store)]]).to.eql([[undefined, 0, 0], 0, [1]]);
  });

  it('lets go of the source with its last subscriber', () => {
    const event = new SubEvent();
    const store = toStore(event);
    const [first, second] = [watch(store), watch(store)];
    first.stop();
    first.stop();
    event.emit(1);
    expect([[...second], second.stop(), event.count]).to.eql([[undefined, 1], undefined, 0]);
  });

  it('keeps the snapshot while it has subscribers, and otherwise shows lastEvent', () => {
    const event = new SubEvent().emit(1);
    const store = toStore(event.filter((n) => n % 2));
    const { getSnapshot } = store;
    expect(getSnapshot()).to.equal(1);
    const first = watch(store);
    event.emit(2);
    const second = watch(store);
    expect([getSnapshot(), [...first], [...second]]).to.eql([1, [1], [1]]);
    first.stop();
    second.stop();
    expect(getSnapshot()).to.equal(undefined);
  });

  it('gives all subscribers, and the snapshot, one reference', () => {
    const event = new SubEvent().emit(1);
    const store = toStore(event.map((n) => ({ n })));
    const before = store.getSnapshot();
    const [first, second] = [watch(store), watch(store)];
    event.emit(2);
    for (const seen of [first, second]) {
      expect([...seen]).to.have.ordered.members([before, store.getSnapshot()]);
    }
  });

  it('keeps the order, and a snapshot that matches the argument, when a subscriber emits', () => {
    const event = new SubEvent().emit(0);
    const { subscribe, getSnapshot } = toStore(event);
    const { as, log, trace } = tracer();
    subscribe(as('A', { 0: () => event.emit(1), 2: () => event.emit(3) }));
    subscribe((n) => log.push(`B${n}=${getSnapshot()}`));
    event.emit(2);
    expect(trace()).to.equal('A0 A1 B1=1 A2 B2=2 A3 B3=3');
  });

  it("starts from what the source's onSubscribe emits", () => {
    const event = new SubEvent({ onSubscribe: (ctx) => ctx.event.emit('loaded') });
    expect([...watch(toStore(event))]).to.eql(['loaded']);
  });

  it('the end leaves the snapshot as it is, for a late subscriber too', () => {
    const controller = new AbortController();
    const event = new SubEvent().emit(1);
    const store = toStore(event.takeUntil(controller.signal));
    const early = watch(store);
    controller.abort();
    const late = watch(store);
    late.stop();
    expect([store.getSnapshot(), [...early], [...late], event.count]).to.eql([1, [1], [1], 0]);
  });

  it('a stop that ends its subscribers leaves the snapshot, and a newcomer reconnects them', () => {
    const [event, stop] = [new SubEvent().emit(1), new SubEvent()];
    const store = toStore(event.takeUntil(stop));
    const early = watch(store);
    stop.emit();
    event.emit(2);
    expect(store.getSnapshot()).to.equal(1);
    const late = watch(store);
    early.stop();
    event.emit(3);
    expect([[...early], [...late]]).to.eql([
      [1, 2],
      [2, 3],
    ]);
  });

  it('gives a subscriber that comes during the end the events still on their way', () => {
    const event = new SubEvent().emit(0);
    const store = toStore(event);
    let late;
    store.subscribe((n) => n === 1 && (event.emit(2).error('why'), (late = watch(store))));
    expect([thrownBy(() => event.emit(1)), [...late]]).to.eql(['why', [1, 2]]);
  });

  it('a newcomer reconnects it for good, and repeats nothing for the others', () => {
    const [event, stop] = [new SubEvent().emit(1), new SubEvent()];
    const store = toStore(event.takeUntil(stop));
    const early = watch(store);
    stop.emit();
    const late = watch(store);
    emitAll(event, 1, 2);
    expect([[...early], [...late], event.count]).to.eql([[1, 1, 2], [1, 1, 2], 1]);
  });

  it("does not take another's throw on reconnecting for the newcomer's", () => {
    const [event, stop, microtasks] = [new SubEvent().emit(1), new SubEvent(), fakeMicrotasks()];
    const store = toStore(event.takeUntil(stop));
    const leave = store.subscribe((n) => n === 2 && (leave(), thrower('why')()));
    stop.emit();
    event.emit(2);
    const late = watch(store);
    event.emit(3);
    expect([[...late], microtasks.flush()]).to.eql([[2, 3], ['why']]);
  });

  const exits = {
    'its last subscriber leaves': (leave) => leave(),
    cancelAll: (_, event) => event.cancelAll(),
  };
  for (const [way, exit] of Object.entries(exits)) {
    it(`lets go of its snapshot when ${way}`, async () => {
      const event = new SubEvent({ retain: 0 });
      const store = toStore(event);
      const leave = store.subscribe(noop);
      const ref = weakly((payload) => event.emit(payload));
      exit(leave, event);
      expect([await isCollected(ref), store.getSnapshot()]).to.eql([true, undefined]);
    });
  }

  it("calls every subscriber's invalidate before it gives any of them a value", () => {
    const event = new SubEvent().emit(0);
    const [store, { as, log, trace }] = [toStore(event), tracer()];
    const [leave] = [...'AB'].map((name) => store.subscribe(as(name), () => log.push(`${name}?`)));
    store.subscribe(noop, 'no function');
    event.emit(1);
    leave();
    event.emit(2);
    expect(trace()).to.equal('A0 B0 A? B? A1 B1 B? B2');
  });

  it('cancelAll cancels its subscribers', () => {
    const event = new SubEvent().emit(1);
    const store = toStore(event);
    const early = watch(store);
    event.cancelAll();
    expect([event.emit(2).count, store.getSnapshot()]).to.eql([0, 2]);
    const late = watch(store);
    event.emit(3);
    expect([[...early], [...late]]).to.eql([[1], [2, 3]]);
  });

  it('a failure is unhandled, and reaches a late subscriber after its value', () => {
    const event = new SubEvent({ replay: true }).emit(1);
    const [store, late] = [toStore(event), []];
    const early = watch(store);
    event.clearHistory();
    expect([thrownBy(() => event.error('why')), store.getSnapshot()]).to.eql(['why', 1]);
    expect(thrownBy(() => store.subscribe((value) => late.push(value)))).to.equal('why');
    early.stop();
    expect([late, store.getSnapshot()]).to.eql([[1], undefined]);
  });

  it('gives a first subscriber after the end its value, and then the failure', () => {
    const [event, seen] = [new SubEvent().emit(1), []];
    event.error('why');
    expect(thrownBy(() => toStore(event).subscribe((value) => seen.push(value)))).to.equal('why');
    expect(seen).to.eql([1]);
  });

  it('serves several subscribers that all come after the completion', () => {
    const event = new SubEvent().emit(1);
    event.complete();
    const store = toStore(event);
    expect([[...watch(store)], [...watch(store)]]).to.eql([[1], [1]]);
  });

  it('leaves no subscription when the first call throws', () => {
    const event = new SubEvent();
    expect([thrownBy(() => toStore(event).subscribe(thrower('why'))), event.count]).to.eql([
      'why',
      0,
    ]);
  });

  // prettier-ignore
  itRejects([
    [() => toStore(noop), TypeError, 'Invalid "source": expected an event or a consumer, got a function.'],
    [() => toStore(new SubEvent()).subscribe({}), TypeError, 'Invalid "fn": expected a function, got an object.'],
  ]);
});
