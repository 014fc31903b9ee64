import { expect } from 'chai';
import { EventGroup, SubEvent } from '../../src/index.js';
import { fakeMicrotasks } from '../helpers/fakes.js';
import { noop, observerInto, record, thrower } from '../helpers/helpers.js';

describe("takeUntil: the stop's place in the sequence", () => {
  let event, microtasks;

  beforeEach(() => ([event, microtasks] = [new SubEvent(), fakeMicrotasks()]));

  /** Each makes a stop that runs `ahead` before the view hears of it. */
  const lasting = {
    'an abort'(ahead) {
      const controller = new AbortController();
      controller.signal.addEventListener('abort', ahead);
      return [controller.signal, () => controller.abort()];
    },
    'a replaying stop'(ahead) {
      const stop = new SubEvent({ emitLast: true });
      stop.subscribe(ahead);
      return [stop, () => stop.emit()];
    },
    'a replaying stop that forgets at once'(ahead) {
      const stop = new SubEvent({ emitLast: true });
      stop.subscribe(() => (stop.clearHistory(), ahead()));
      return [stop, () => stop.emit()];
    },
  };
  for (const [kind, make] of Object.entries(lasting)) {
    for (const schedule of ['sync', 'next', 'async']) {
      it(`gives exactly the ${schedule} emits that were called before ${kind}`, () => {
        const [stop, fire] = make(() => event.emit('after', { schedule }));
        const view = event.takeUntil(stop);
        const [seen, other] = [record(view), record(event)];
        event.emit('before', { schedule });
        fire();
        expect([view.ended, microtasks.flush()]).to.eql([true, []]);
        expect([seen, other]).to.eql([
          ['before', 'complete'],
          ['before', 'after'],
        ]);
      });
    }

    it(`completes ahead of a failure that follows ${kind}`, () => {
      const [stop, fire] = make(() => event.error('why'));
      const seen = record(event.takeUntil(stop));
      fire();
      expect(seen).to.eql(['complete']);
    });
  }

  it('a plain stop of another sequence counts when it reaches the view', () => {
    const stop = new SubEvent();
    stop.subscribe(() => event.emit('ahead'));
    const seen = record(event.takeUntil(stop));
    stop.subscribe(() => event.emit('behind'));
    stop.emit();
    expect(seen).to.eql(['ahead', 'complete']);
  });

  it("a plain stop of the same group keeps out what the stop's earlier subscriber emits", () => {
    const { stop } = new EventGroup({ event, stop: new SubEvent() }).events;
    stop.subscribe(() => event.emit('ahead'));
    const seen = record(event.takeUntil(stop));
    stop.emit();
    expect(seen).to.eql(['complete']);
  });

  it("and its view's function runs once for each of its values", () => {
    const [stop, calls] = [new SubEvent(), []];
    event.takeUntil(stop.filter((n) => calls.push(n) > 9)).subscribe(noop);
    stop.emit(1).emit(2);
    expect(calls).to.eql([1, 2]);
  });

  const oneToFive = (options?) => [1, 2, 3, 4, 5].forEach((n) => event.emit(n, options));
  const sends = {
    sync: () => oneToFive(),
    next: () => oneToFive({ schedule: 'next' }),
    async: () => oneToFive({ schedule: 'async' }),
    'pushed through': () => (oneToFive({ schedule: 'next' }), event.error('later')),
    nested: () => event.emit(0, { onFinished: () => oneToFive() }),
  };
  for (const [how, send] of Object.entries(sends)) {
    for (const emitLast of [false, true]) {
      it(`a stop in the same sequence ends the view at its own place: ${how}, emitLast ${emitLast}`, () => {
        event = new SubEvent({ emitLast });
        const view = event.filter(Boolean).takeUntil(event.filter((n) => n === 3));
        const seen = [record(view), record(view)];
        send();
        expect(microtasks.flush()).to.eql([]);
        for (const each of seen) expect(each).to.eql([1, 2, 3, 'complete']);
      });
    }
  }

  it("so does a throw from such a stop's function", () => {
    const seen = record(event.takeUntil(event.filter((n) => n === 2 && thrower('two')())));
    sends.nested();
    expect(seen).to.eql([0, 1, 2, 'error: two']);
  });

  it("a view's end waits behind a deferred emit, and hurries nobody", () => {
    const [stop, log] = [new SubEvent(), []];
    event.subscribe(thrower('why'));
    const subscription = event.toConsumer().takeUntil(stop).subscribe(observerInto(log));
    event.emit(1, { schedule: 'next' });
    stop.emit();
    event.emit(2, { schedule: 'next' });
    expect([log, subscription.live, event.hasLastEvent]).to.eql([[], true, false]);
    expect(microtasks.runOne).to.throw('why');
    expect([log, subscription.live, event.lastEvent]).to.eql([[1, 'complete'], false, 1]);
  });

  it('also behind a half-served async one', () => {
    const stop = new SubEvent();
    const [first, second, third] = [event.takeUntil(stop), event, event].map((it) => record(it));
    event.emit(1, { schedule: 'async' });
    microtasks.runOne();
    stop.error('why');
    expect([first, second]).to.eql([[1], []]);
    microtasks.runOne();
    expect([first, second, third]).to.eql([[1], [1], []]);
    microtasks.runOne();
    expect([first, third]).to.eql([[1, 'error: why'], [1]]);
  });

  it('a replaying stop that is cancelled between its commit and its delivery has still fired', () => {
    const stop = new SubEvent({ emitLast: true });
    stop.subscribe(() => stop.cancelAll());
    const seen = record(event.takeUntil(stop));
    stop.emit();
    expect(seen).to.eql(['complete']);
  });

  it("an abort from another stop's hook, in the middle of the join, is not missed", () => {
    const controller = new AbortController();
    const hooked = new SubEvent({ onSubscribe: () => controller.abort() });
    expect(record(event.takeUntil(hooked).takeUntil(controller.signal))).to.eql(['complete']);
  });
});

describe('a view whose stop no longer reaches a subscriber', () => {
  const deafen = {
    completed: (a) => a.emit(1),
    cancelled: (a, b) => b.cancelAll(),
  };

  for (const [how, action] of Object.entries(deafen)) {
    it(`has not ended while that one goes on: the stop was ${how}`, () => {
      const [a, b] = [new SubEvent(), new SubEvent({ emitLast: true })];
      const view = a.takeUntil(b.takeUntil(a));
      const subscription = view.subscribe(noop);
      action(a, b);
      b.emit();
      expect([view.ended, subscription.live, record(view)]).to.eql([false, true, ['complete']]);
      subscription.cancel();
      expect(view.ended).to.equal(true);
    });
  }

  it('a replaying stop reaches it behind maxSubs', () => {
    const stop = new SubEvent({ emitLast: true, maxSubs: 1 });
    stop.subscribe(noop);
    const log = record(new SubEvent().takeUntil(stop));
    stop.emit();
    expect(log).to.eql(['complete']);
  });
});
