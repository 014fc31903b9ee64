import { expect } from 'chai';
import { EventConsumer, SubEvent } from '../../src/index.js';
import {
  emitAll,
  isCollected,
  itRejects,
  noop,
  record,
  tracer,
  weakly,
} from '../helpers/helpers.js';

const isOdd = (n) => n % 2;
const retaining = (...values) => emitAll(new SubEvent({ retain: Infinity }), ...values);

describe('views', () => {
  it('are consumers that hold no subscription, and pass events and the end through', () => {
    const event = new SubEvent();
    const view = event.filter(isOdd).map(String).distinct();
    expect(view).to.be.instanceOf(EventConsumer);
    expect([event.count, Reflect.ownKeys(view), 'emit' in view]).to.eql([0, [], false]);
    const seen = record(new EventConsumer(view));
    expect(view.count).to.equal(1);
    emitAll(event, 1, 2, 1, 3).complete();
    expect([seen, view.ended, event.count]).to.eql([['1', '3', 'complete'], true, 0]);
  });

  it("T5: give nothing to a subscriber that is cancelled while a view's function runs", () => {
    const [event, seen] = [new SubEvent(), []];
    const subscription = event.map(() => subscription.cancel()).subscribe((it) => seen.push(it));
    expect([event.emit(1).count, seen]).to.eql([0, []]);
  });

  it("have the source's history passed through them, without subscribers", () => {
    const view = retaining(1, 1, 2, 3, 4).distinct().filter(isOdd).map(String);
    expect([view.lastEvent, view.getValue(), view.getHistory()]).to.eql(['3', '3', ['1', '3']]);
    expect(record(view, { emitLast: true })).to.eql(['3']);
    expect(record(view, { replay: true })).to.eql(['1', '3']);
  });

  it('forget a value once the source does', () => {
    let time = 0;
    const event = new SubEvent({ maxAge: 5, now: () => time });
    const view = event.filter(isOdd);
    for (const forget of [() => event.emit(2), () => event.clearHistory(), () => (time += 5)]) {
      event.emit(1);
      expect(view.lastEvent).to.equal(1);
      forget();
      expect(view.hasLastEvent).to.equal(false);
    }
  });

  it('give the same reference until the source changes', () => {
    const event = retaining(1, 2);
    const boxes = event.map((n) => ({ n }));
    const last = boxes.lastEvent;
    const again = [boxes.getHistory()[1], boxes.lastEvent, boxes.filter(Boolean).lastEvent];
    for (const each of [...again, ...record(boxes, { emitLast: true })])
      expect(each).to.equal(last);
    event.emit(3);
    expect(boxes.lastEvent).to.eql({ n: 3 });
  });

  it('look no further back than they must, and call their function with one argument', () => {
    const calls = [];
    const view = retaining(1, 2, 3, 4).filter(function (...args) {
      calls.push([this, ...args]);
      return isOdd(...args);
    });
    view.subscribe(noop);
    expect(calls).to.eql([]);
    view.once(noop, { emitLast: true });
    expect(calls).to.eql([4, 3].map((n) => [undefined, n]));
  });

  it('get the timeline rules from the source', () => {
    const event = new SubEvent();
    const { as, trace } = tracer();
    const tens = event.map((n) => n * 10);
    tens.subscribe(as('A', { 10: () => (event.emit(2), tens.subscribe(as('C'), { replay: 1 })) }));
    event.subscribe(as('B'));
    event.emit(1);
    expect(trace()).to.equal('A10 C20 B1 A20 B2');
  });

  it('let once and toPromise wait for a value that passes', async () => {
    const event = new SubEvent().emit(2);
    const seen = [];
    event.filter(isOdd).once((n) => seen.push(n), { emitLast: true });
    const promise = event.filter(isOdd).toPromise({ emitLast: true });
    emitAll(event, 4, 5, 7);
    expect([seen, await promise, event.count]).to.eql([[5], 5, 0]);
  });

  it('give toPromise an older retained value that passes, which waitFor ignores', async () => {
    const event = retaining(1, 2);
    const promises = [event.filter(isOdd).toPromise({ emitLast: true }), event.waitFor(isOdd)];
    event.emit(3);
    expect(await Promise.all(promises)).to.eql([1, 3]);
  });

  it("have the source's count, maxSubs and getStat", () => {
    const event = new SubEvent({ maxSubs: 3 });
    const view = event.map(String);
    event.subscribe(noop, { name: 'a' });
    event.filter(isOdd).subscribe(noop);
    expect([view.count, view.maxSubs, view.getStat()]).to.eql([
      2,
      3,
      { named: { a: 1 }, unnamed: 1 },
    ]);
  });

  it('call their function for each subscriber, and again for a read', () => {
    let calls = 0;
    const event = new SubEvent();
    const view = event.map(() => ++calls);
    const seen = [record(view), record(view)];
    event.emit('a');
    expect([seen, view.lastEvent]).to.eql([[[1], [2]], 3]);
  });

  it('have a subscriber counted by onFinished even for a value that is filtered out', () => {
    const [event, served] = [new SubEvent(), []];
    const seen = record(event.filter(isOdd));
    event.emit(2, { onFinished: (count) => served.push(count) });
    expect([seen, served]).to.eql([[], [1]]);
  });

  it('can be collected when abandoned, and keep no dropped payload', async () => {
    const event = new SubEvent();
    const kept = event.map((payload) => [payload]);
    const payload = weakly((it) => event.emit(it) && kept.lastEvent);
    const fn = weakly(
      (it) => event.map(it).distinct().takeUntil(event).lastEvent,
      () => 1,
    );
    expect(await isCollected(fn)).to.equal(true);
    event.emit(1);
    expect([await isCollected(payload), kept.lastEvent]).to.eql([true, [1]]);
  });

  // prettier-ignore
  itRejects([
    [() => new SubEvent().map(), TypeError, 'Invalid "fn": expected a function, got undefined.'],
    [() => new SubEvent().filter('a'), TypeError, 'Invalid "test": expected a function, got "a".'],
    [() => new SubEvent().distinct(1), TypeError, 'Invalid "equals": expected a function, got 1.'],
  ]);
});
