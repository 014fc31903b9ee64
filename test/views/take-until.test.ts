import { expect } from 'chai';
import { SubEvent } from '../../src/index.js';
import { merge } from '../../src/operators/index.js';
import {
  abortListeners,
  emitAll,
  itRejects,
  noop,
  observerInto,
  record,
} from '../helpers/helpers.js';

describe('takeUntil', () => {
  let event, stop, controller;

  beforeEach(() => {
    [event, stop, controller] = [new SubEvent().emit(0), new SubEvent(), new AbortController()];
  });

  it('a plain event ends the current subscribers only', () => {
    const view = event.takeUntil(stop.emit().toConsumer());
    const first = record(view);
    event.emit(1);
    stop.emit();
    event.emit(2);
    expect([view.ended, view.lastEvent]).to.eql([false, 2]);
    const second = record(view);
    event.emit(3);
    expect([first, second]).to.eql([[1, 'complete'], [3]]);
  });

  const forGood = {
    'an event that replays by default': () => {
      const latch = new SubEvent({ emitLast: true });
      return [latch, () => latch.emit().clearHistory()];
    },
    'a signal': () => [controller.signal, () => controller.abort()],
  };
  for (const [kind, make] of Object.entries(forGood)) {
    it(`${kind} stops the view for good, and the views on it`, () => {
      const [trigger, fire] = make();
      const view = event.takeUntil(trigger).map(String).takeUntil(stop);
      const early = record(view, { emitLast: true });
      expect([view.ended, view.lastEvent]).to.eql([false, '0']);
      fire();
      event.emit(1);
      expect([view.ended, view.getHistory(), event.ended]).to.eql([true, [], false]);
      expect([early, record(view, { replay: true })]).to.eql([['0', 'complete'], ['complete']]);
    });
  }

  it('a stop that is a view counts only what passes it', () => {
    const level = new SubEvent({ emitLast: true }).emit(1);
    const view = event.takeUntil(level.filter((n) => n > 5));
    expect(view.ended).to.equal(false);
    level.emit(9);
    expect(view.ended).to.equal(true);
  });

  it('a stop that is a failing view fails the subscriber', () => {
    const broken = new SubEvent({ emitLast: true }).emit(1).map(() => JSON.parse('{'));
    expect(record(event.takeUntil(broken))).to.match(/^error: .*JSON/);
  });

  for (const method of ['complete', 'cancelAll']) {
    it(`nothing happens at the stop's ${method}`, () => {
      const seen = record(event.takeUntil(stop));
      stop[method]();
      expect([event.emit(1).count, seen]).to.eql([1, [1]]);
    });
  }

  for (const method of ['complete', 'cancelAll']) {
    it(`stays open for a later subscriber after the stop's ${method}`, () => {
      const view = event.takeUntil(stop);
      view.subscribe(noop);
      stop[method]();
      const late = record(view);
      event.emit(1);
      expect([view.ended, late]).to.eql([false, [1]]);
    });
  }

  it('never learns of a replaying stop that fires and forgets while the view is unused', () => {
    const latch = new SubEvent({ emitLast: true });
    const view = event.takeUntil(latch);
    latch.emit().clearHistory();
    const seen = record(view);
    event.emit(1);
    expect([view.ended, seen]).to.eql([false, [1]]);
  });

  it('with the source as its own stop, delivers the next value and then completes', () => {
    const seen = record(event.takeUntil(event));
    emitAll(event, 1, 2);
    expect(seen).to.eql([1, 'complete']);
  });

  it('once stopped for good, completes a new subscriber even if the source has failed', () => {
    event.error('why');
    expect(record(event.takeUntil(AbortSignal.abort()), { emitLast: true })).to.eql(['complete']);
  });

  it('once stopped for good, starts no operator for a new subscriber', () => {
    let starts = 0;
    const input = new SubEvent({ onSubscribe: () => starts++ });
    expect([record(merge([input]).takeUntil(AbortSignal.abort())), starts]).to.eql([
      ['complete'],
      0,
    ]);
  });

  it("gives a late subscriber the replay and the source's end, even if the stop fires in the replay", () => {
    const [source, log] = [emitAll(new SubEvent({ retain: 2 }), 1, 2), []];
    source.error('why');
    const next = (n) => (log.push(n), stop.emit(), controller.abort());
    const view = source.takeUntil(stop).takeUntil(controller.signal);
    view.subscribe({ ...observerInto(log), next }, { replay: true });
    expect(log).to.eql([1, 2, 'error: why']);
  });

  it("the stop's failure fails the subscribers, also later ones", () => {
    const view = event.takeUntil(stop);
    const early = record(view);
    stop.error('why');
    expect([early, record(view), event.count]).to.eql([['error: why'], ['error: why'], 0]);
  });

  it('its end is in the sequence: behind earlier events, ahead of later ones', () => {
    event.once(() => (event.emit(2), stop.emit(), event.emit(3)));
    const [seen, other] = [record(event.takeUntil(stop)), record(event)];
    emitAll(event, 1, 4);
    expect([seen, other]).to.eql([
      [1, 2, 'complete'],
      [1, 2, 3, 4],
    ]);
  });

  const exits = {
    cancel: (subscription) => subscription.cancel(),
    once: () => event.emit(1),
    'a throw in the view': () => event.emit('throw'),
    cancelAll: () => event.cancelAll(),
    completion: () => event.complete(),
    failure: () => event.error('why'),
    'the stop': () => stop.emit(),
    abort: () => controller.abort(),
  };
  for (const [way, exit] of Object.entries(exits)) {
    it(`${way} leaves no subscriber or abort listener`, () => {
      const held = () => [event.count, stop.count, abortListeners(controller.signal)];
      const view = event.map(BigInt).takeUntil(stop).takeUntil(controller.signal);
      expect(held()).to.eql([0, 0, 0]);
      const subscription = view.once({ error: noop });
      expect(held()).to.eql([1, 1, 1]);
      exit(subscription);
      expect(held()).to.eql([0, 0, 0]);
    });
  }

  it("lets go of a stop whose own hook cancelled the view's subscriber", () => {
    const hooked = new SubEvent({ onSubscribe: () => event.cancelAll() });
    expect([event.takeUntil(hooked).subscribe(noop).live, hooked.count]).to.eql([false, 0]);
  });

  // prettier-ignore
  itRejects([
    [() => new SubEvent().takeUntil(Promise.resolve()), TypeError, 'Invalid "stop": expected an event, a consumer or an AbortSignal, got an object.'],
    [() => new SubEvent().takeUntil(), TypeError, 'Invalid "stop": expected an event, a consumer or an AbortSignal, got undefined.'],
  ]);
});

describe('a read through an aborted takeUntil', () => {
  it('lets the view under it learn that its own stop has fired', () => {
    const stop = new SubEvent({ emitLast: true }).emit(1);
    const inner = new SubEvent().takeUntil(stop);
    expect(inner.takeUntil(AbortSignal.abort()).ended).to.equal(true);
    stop.clearHistory();
    expect(inner.ended).to.equal(true);
  });
});
