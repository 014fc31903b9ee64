// User code that runs at an awkward moment: an earlier abort listener, a hook, a view's function.
import { expect } from 'chai';
import { SubEvent } from '../../src/index.js';
import { fakeMicrotasks } from '../support/fakes.js';
import { emitAll, noop, record } from '../support/helpers.js';

describe('an abort listener that runs before ours', () => {
  let event, controller;
  beforeEach(() => ([event, controller] = [new SubEvent(), new AbortController()]));

  it('cannot get a plain emit into a view that takes until the signal', () => {
    controller.signal.addEventListener('abort', () => event.emit(1));
    const log = record(event.takeUntil(controller.signal));
    controller.abort();
    expect(log).to.eql(['complete']);
  });

  it('does not have the aborted subscriber counted as served', () => {
    const counts = [];
    const onFinished = (count) => counts.push(count);
    controller.signal.addEventListener('abort', () => event.emit(1, { onFinished }));
    event.subscribe(noop, { signal: controller.signal });
    controller.abort();
    expect(counts).to.eql([0]);
  });
});

describe('a subscriber that is cancelled while it joins', () => {
  it("by its view's function is not linked", () => {
    const [event, controller] = [new SubEvent().emit(1), new AbortController()];
    const view = event.map(() => controller.abort()).distinct();
    expect([view.subscribe(noop, { signal: controller.signal }).live, event.count]).to.eql([
      false,
      0,
    ]);
  });

  it("by one stop's hook is left alone by the next stop", () => {
    const [event, failed] = [new SubEvent(), new SubEvent()];
    failed.error('lost');
    const cancelling = new SubEvent({ onSubscribe: () => event.cancelAll() });
    expect([record(event.takeUntil(cancelling).takeUntil(failed)), cancelling.count]).to.eql([
      [],
      0,
    ]);
  });
});

describe('a stale microtask that runs inside a delivery', () => {
  it('hurries no later emit', () => {
    const [event, microtasks] = [new SubEvent(), fakeMicrotasks()];
    event.subscribe((n) => {
      if (n !== 2) return;
      event.emit(3, { schedule: 'next' });
      microtasks.runOne();
    });
    expect(event.emit(1, { schedule: 'next' }).emit(2).lastEvent).to.equal(2);
    expect([microtasks.flush(), event.lastEvent]).to.eql([[], 3]);
  });
});

describe('distinct with an equality that is not transitive', () => {
  it('compares a first live value with what was replayed, or else with the newest retained', () => {
    const event = emitAll(new SubEvent({ retain: 2 }), 1, 2);
    const view = event.distinct((a, b) => b - a < 2);
    const logs = [record(view, { emitLast: true }), record(view)];
    event.emit(3);
    expect(logs).to.eql([[1, 3], []]);
  });
});
