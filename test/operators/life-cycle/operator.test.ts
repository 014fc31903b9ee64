import { expect } from 'chai';
import { inspect } from 'node:util';
import { EventConsumer, StateEvent, SubEvent, SubEventCount, toStore } from '../../../src/index.js';
import { combine, merge } from '../../../src/operators/index.js';
import { fakeClock } from '../../helpers/fakes.js';
import {
  isCollected,
  noop,
  observerInto,
  record,
  thrower,
  thrownBy,
  weakly,
} from '../../helpers/helpers.js';
import { operators } from '../../helpers/operators.js';

for (const [name, wrap] of Object.entries(operators)) {
  describe(`the life cycle of ${name}`, () => {
    let clock, source, result;
    const send = (value) => (source.emit(value), clock.runAll());

    beforeEach(() => {
      clock = fakeClock();
      source = new SubEvent({ retain: 0 });
      result = wrap(source);
    });

    it('subscribes once, and only while it has subscribers', () => {
      expect(result).to.be.instanceOf(EventConsumer);
      expect([result.lastEvent, result.ended, source.count]).to.eql([undefined, false, 0]);
      const subscriptions = [result.subscribe(noop), result.subscribe(noop)];
      expect([source.count, result.count]).to.eql([1, 2]);
      source.emit(1).emit(2);
      subscriptions[0].cancel();
      expect(source.count).to.equal(1);
      subscriptions[1].cancel();
      expect([source.count, result.count, clock.countTimers()]).to.eql([0, 0, 0]);
    });

    it('retains its last value until the last subscriber leaves', async () => {
      const subscription = result.subscribe(noop);
      send(1);
      send(2);
      expect([result.getHistory(), await result.toPromise({ emitLast: true })]).to.eql([[2], 2]);
      const payload = weakly(send);
      subscription.cancel();
      expect([result.hasLastEvent, await isCollected(payload)]).to.eql([false, true]);
    });

    it('ends with its source, and shows that without subscribers too', () => {
      for (const [end, last] of [
        ['complete', 'complete'],
        ['error', 'error: lost'],
      ]) {
        source = new SubEvent({ retain: 0 });
        const [used, idle] = [wrap(source), wrap(source)];
        const log = record(used);
        const inHandler = () => log.push(used.ended, used.lastEvent);
        used.subscribe({ complete: inHandler, error: inHandler });
        send(1);
        source[end]('lost');
        expect(log).to.eql([1, last, true, 1]);
        expect([used.ended, idle.ended, used.count, record(idle)]).to.eql([true, true, 0, [last]]);
        // `console.log` runs no `pick`, and so cannot know whether an inner event has completed.
        const isKnown = name !== 'switchLatest' || end === 'error';
        expect(inspect(idle)).to.include(`retained: 0, subscribers: 0, ended: ${isKnown}`);
      }
    });

    it('starts afresh for a later subscriber, also one that joins in the end of the last', () => {
      const stop = new SubEvent();
      result = wrap(source.takeUntil(stop));
      const log = [];
      result.subscribe({ complete: () => result.subscribe(observerInto(log)) });
      const second = record(result);
      send(1);
      stop.emit();
      send(2);
      expect([log, second, result.ended, source.count]).to.eql([[2], [1, 'complete'], false, 1]);
      stop.emit();
      expect([log, result.ended, source.count]).to.eql([[2, 'complete'], false, 0]);
    });

    it("has its subscribers cancelled by the source's cancelAll", () => {
      const log = [];
      result.subscribe(observerInto(log), { onCancel: () => log.push('cancelled') });
      source.cancelAll();
      expect([log, result.count, result.ended]).to.eql([['cancelled'], 0, false]);
      const again = record(result);
      send(1);
      expect(again).to.eql([1]);
    });

    it('keeps the order when a subscriber emits on the source', () => {
      result.subscribe((n) => n === 1 && source.emit(2));
      const log = record(result);
      send(1);
      expect(log).to.eql([1, 2]);
    });

    it('loses nothing that the source sends as it is subscribed to', () => {
      source = new SubEventCount({ retain: 0 });
      source.onCount.subscribe(({ newCount }) => newCount > 0 && source.emit(1).complete());
      expect(record(wrap(source))).to.eql([1, 'complete']);
    });

    it('cancels a first subscriber whose source cancels as it is subscribed to', () => {
      source = new SubEventCount();
      source.onCount.subscribe(() => source.cancelAll());
      expect(wrap(source).subscribe(noop).live).to.equal(false);
    });

    it("throws the source's onSubscribe error, and can be subscribed to again", () => {
      let refuses = true;
      source = new SubEvent({ onSubscribe: () => refuses && thrower('refused')() });
      result = wrap(source);
      expect([thrownBy(() => result.subscribe(noop)), result.count]).to.eql(['refused', 0]);
      refuses = false;
      result.subscribe(noop).cancel();
      expect(source.count).to.equal(0);
    });

    it("gives a subscriber's throw to its onError, else to the source's delivery or the timer", () => {
      const errors = [];
      const own = wrap(source, { onError: (...args) => errors.push(args) });
      own.subscribe(thrower('handled'), { name: 'fussy' });
      send(1);
      expect(errors).to.eql([['handled', 'fussy']]);
      result.subscribe(thrower('unhandled'));
      const log = record(result);
      expect([thrownBy(() => send(2)), log]).to.eql(['unhandled', [2]]);
    });

    it('throws a failure that nobody handles', () => {
      result.subscribe(noop);
      expect(thrownBy(() => source.error('lost'))).to.equal('lost');
      expect([thrownBy(() => result.subscribe(noop)), result.count]).to.eql(['lost', 0]);
    });

    it('shows an end of its source that is still queued only if it is a combine', () => {
      for (const end of ['complete', 'error']) {
        source = new SubEvent();
        result = wrap(source);
        let endedAtOnce;
        result.subscribe({ error: noop });
        source.subscribe({
          next: () => (source[end]('lost'), (endedAtOnce = result.ended)),
          error: noop,
        });
        send(1);
        expect([endedAtOnce, result.ended]).to.eql([name === 'combine', true]);
      }
    });

    it('works in a chain of 500', () => {
      for (let length = 1; length < 500; length++) result = wrap(result);
      const log = record(result);
      send(1);
      source.complete();
      expect(log).to.eql([1, 'complete']);
    });

    it("is not waited for by the source's emitAsync", async () => {
      result.subscribe(() => new Promise(noop));
      expect(await source.emitAsync(1)).to.equal(undefined);
    });

    it('has a name, under which the source counts it', () => {
      result = wrap(source, { name: 'results' });
      result.subscribe(noop);
      send('secret');
      expect(source.getStat().named).to.eql({ results: 1 });
      expect(inspect(result)).to.equal(
        'EventConsumer { name: "results", retained: 1, subscribers: 1, ended: false }',
      );
    });

    it("runs no view's function for console.log", () => {
      let calls = 0;
      inspect(wrap(new StateEvent(1).map(() => calls++)));
      expect(calls).to.equal(0);
    });

    it('serves a store, which keeps its value at a failure', () => {
      const [store, log] = [toStore(result), []];
      store.subscribe((value) => log.push(value));
      send(1);
      expect(thrownBy(() => source.error('lost'))).to.equal('lost');
      expect([log, store.getSnapshot()]).to.eql([[undefined, 1], 1]);
    });
  });
}

describe('an operator with several inputs', () => {
  for (const operator of [combine, merge]) {
    it(`${operator.name} subscribes to them in the order of the arguments`, () => {
      const log = [];
      const [a, b, c] = [...'abc'].map(
        (name) => new SubEvent({ onSubscribe: () => void log.push(name) }),
      );
      operator([b, c, a]).subscribe(noop);
      expect(log).to.eql(['b', 'c', 'a']);
    });
  }
});
