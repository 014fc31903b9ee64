import { expect } from 'chai';
import { describeOnBoth } from '../helpers/entries.js';
import { abortListeners, noop, record, tracer } from '../helpers/helpers.js';

describeOnBoth('T5 cancel is immediate', ({ SubEvent }) => {
  const ways = {
    cancel: ({ subscription }) => subscription.cancel(),
    cancelAll: ({ event }) => event.cancelAll(),
    abort: ({ controller }) => controller.abort(),
  };
  for (const [way, stop] of Object.entries(ways)) {
    it(`${way} withholds the event under way, queued ones and the end`, () => {
      const event = new SubEvent();
      const controller = new AbortController();
      const { as, log } = tracer();
      event.once(() => {
        event.emit(2).complete();
        stop({ event, controller, subscription });
      });
      const observer = { next: as('B'), complete: as('end') };
      const subscription = event.subscribe(observer, { signal: controller.signal });
      event.emit(1);
      expect([log, subscription.live, abortListeners(controller.signal)]).to.eql([[], false, 0]);
    });
  }

  it('skips nobody else, whichever subscribers leave during a delivery', () => {
    for (let leavers = 0; leavers < 16; leavers++) {
      const event = new SubEvent();
      const { as, log } = tracer();
      const names = ['A', 'B', 'C', 'D'];
      const leaves = (index) => leavers & (1 << index);
      const react = () => subscriptions.forEach((each, index) => leaves(index) && each.cancel());
      const subscriptions = names.map((name) =>
        event.subscribe(as(name, name === 'B' ? { 1: react } : {})),
      );
      event.emit(1).subscribe(as('E'));
      event.emit(2);
      expect(log).to.eql([
        ...names.filter((_, index) => index < 2 || !leaves(index)).map((name) => `${name}1`),
        ...names.filter((_, index) => !leaves(index)).map((name) => `${name}2`),
        'E2',
      ]);
    }
  });

  it('delivers nothing to a signal that is already aborted', () => {
    const event = new SubEvent().emit(1);
    const options = { emitLast: true, signal: AbortSignal.abort() };
    const early = record(event, options);
    expect(event.count).to.equal(0);
    event.emit(2).complete();
    expect([early, record(event, options)]).to.eql([[], []]);
  });

  for (const action of ['emit', 'error']) {
    it(`holds when an earlier abort listener calls ${action}`, () => {
      const event = new SubEvent();
      const controller = new AbortController();
      controller.signal.addEventListener('abort', () => event[action](1));
      const seen = record(event, { signal: controller.signal });
      controller.abort();
      expect([seen, event.count]).to.eql([[], 0]);
    });
  }

  it('holds when a cancel hook emits during cancelAll', () => {
    const event = new SubEvent();
    event.subscribe(noop, { onCancel: () => event.emit(1) });
    const seen = record(event);
    expect([event.cancelAll(), seen, event.lastEvent]).to.eql([2, [], 1]);
  });
});
