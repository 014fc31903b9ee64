import { expect } from 'chai';
import { describeOnBoth } from '../helpers/entries.js';
import { emitAll, noop, observerInto, record, thrownBy } from '../helpers/helpers.js';

describeOnBoth('T7 the end is in the sequence', ({ SubEvent, itOnMain }) => {
  it('keeps the end from a late subscriber that aborts in its replay, and cancels it after that', () => {
    const [event, controller, log] = [new SubEvent().emit(1), new AbortController(), []];
    event.complete();
    const next = () => {
      controller.abort();
      log.push('aborted');
    };
    const options = {
      emitLast: true,
      signal: controller.signal,
      onCancel: () => log.push('cancelled'),
    };
    event.subscribe({ ...observerInto(log), next }, options);
    expect(log).to.eql(['aborted', 'cancelled']);
  });

  for (const [method, notice] of [
    ['complete', 'complete'],
    ['error', 'error: why'],
    [Symbol.dispose, 'complete'],
  ]) {
    describe(String(method), () => {
      it('turns ended true at the call, then gives earlier events, the end and the cancel', () => {
        const event = new SubEvent();
        const log = [];
        event.once(() => {
          log.push(event.emit(2).ended);
          event[method]('why');
          log.push(event.emit(3).ended);
        });
        event.subscribe(observerInto(log), { onCancel: () => log.push('cancelled') });
        event.emit(1);
        expect(log).to.eql([false, true, 1, 2, notice, 'cancelled']);
        expect([event.count, event.lastEvent]).to.eql([0, 2]);
      });

      it('keeps the last value, and gives it to a late subscriber that asks, before the end', () => {
        const event = emitAll(new SubEvent(), 1, 2);
        event[method]('why');
        expect(record(event.emit(3), { emitLast: true })).to.eql([2, notice]);
        expect([record(event), event.count]).to.eql([[notice], 0]);
      });

      itOnMain('keeps the history, and gives a late subscriber its replay and then the end', () => {
        const event = emitAll(new SubEvent({ retain: 3 }), 1, 2);
        event[method]('why');
        expect(event.emit(3).getHistory()).to.eql([1, 2]);
        expect(record(event, { replay: true })).to.eql([1, 2, notice]);
        expect(record(event)).to.eql([notice]);
        expect([event.subscribe(observerInto([])).live, event.count]).to.eql([false, 0]);
      });
    });
  }

  for (const end of ['complete', 'error']) {
    itOnMain(`T5: cancelAll stops the replay of a subscriber that came after ${end}`, () => {
      const [event, other] = [1, 2].map(() => emitAll(new SubEvent({ retain: 3 }), 1, 2, 3));
      const log = [];
      event[end]('why');
      const next = (n) => log.push(n, other.cancelAll(), event.count, event.cancelAll());
      const options = { replay: true, onCancel: () => log.push('cancelled') };
      event.map(String).subscribe({ ...observerInto(log), next }, options);
      expect([log, event.cancelAll()]).to.eql([['cancelled', '1', 0, 0, 1], 0]);
    });
  }

  it('keeps the first end', () => {
    const event = new SubEvent();
    event.complete();
    event.error('later');
    expect(record(event)).to.eql(['complete']);
  });

  itOnMain('ignores a later emit wholly, its onFinished included', () => {
    const event = new SubEvent();
    const finished = [];
    event.complete();
    event.emit(1, { onFinished: (count) => finished.push(count) });
    expect([finished, event.hasLastEvent]).to.eql([[], false]);
  });

  it("applies the event's default replay to a late subscriber", () => {
    const event = new SubEvent({ emitLast: true }).emit(1);
    event.complete();
    expect(record(event)).to.eql([1, 'complete']);
  });

  it('does not give the end to a late once that has had its event', () => {
    const event = new SubEvent().emit(1);
    const log = [];
    event.error('why');
    event.once(observerInto(log), { emitLast: true });
    expect(log).to.eql([1]);
  });

  it('counts a failure as thrown by a subscriber with no error handler', () => {
    const event = new SubEvent();
    event.subscribe(noop);
    event.subscribe({ next: noop });
    const seen = record(event);
    expect(thrownBy(() => event.error(undefined))).to.equal(undefined);
    expect([seen, event.count]).to.eql([['error: undefined'], 0]);
    expect(thrownBy(() => event.subscribe(noop))).to.equal(undefined);
  });

  it("gives such a failure to the event's onError", () => {
    const calls = [];
    const event = new SubEvent({ onError: (...args) => calls.push(args) });
    event.subscribe(noop, { name: 'early' });
    event.error('why');
    event.subscribe(noop, { name: 'late' });
    expect(calls.flat()).to.eql(['why', 'early', 'why', 'late']);
  });

  it('throws nothing when a failure reaches nobody, or completion has no handler', () => {
    const [failing, completing] = [new SubEvent(), new SubEvent()];
    completing.subscribe(noop);
    completing.subscribe({});
    failing.error('why');
    completing.complete();
    expect([failing.ended, completing.count]).to.eql([true, 0]);
  });
});
