import { expect } from 'chai';
import { describeOnBoth } from '../helpers/entries.js';
import { abortListeners, noop, observerInto } from '../helpers/helpers.js';

describeOnBoth('Subscription', ({ SubEvent, Subscription, itOnMain }) => {
  itOnMain('reports its state, and keeps its name after the cancel', () => {
    const subscription = new SubEvent().subscribe(noop, { name: 'a' });
    const state = () => [subscription.live, subscription.closed, subscription.name];
    expect(subscription).to.be.instanceOf(Subscription);
    expect(state()).to.eql([true, false, 'a']);
    expect([subscription.cancel(), subscription.cancel()]).to.eql([true, false]);
    expect(state()).to.eql([false, true, 'a']);
  });

  it('has no name unless it is given one', () => {
    expect(new SubEvent().subscribe(noop).name).to.equal(undefined);
  });

  const exits = {
    cancel: ({ subscription }) => subscription.cancel(),
    unsubscribe: ({ subscription }) => subscription.unsubscribe(),
    dispose: ({ subscription }) => subscription[Symbol.dispose](),
    cancelAll: ({ event }) => event.cancelAll(),
    abort: ({ controller }) => controller.abort(),
    complete: ({ event }) => event.complete(),
    error: ({ event }) => event.error('why'),
    once: ({ event }) => event.emit(1),
  };
  for (const [way, exit] of Object.entries(exits)) {
    it(`runs onCancel exactly once on ${way}, and leaves no abort listener`, () => {
      const [event, controller, states] = [new SubEvent(), new AbortController(), []];
      const { signal } = controller;
      const onCancel = () => states.push([subscription.live, event.count, abortListeners(signal)]);
      const subscription = event.once(observerInto([]), { signal, onCancel });
      exit({ event, controller, subscription });
      expect(states).to.eql([[false, 0, 0]]);
      for (const again of Object.values(exits)) again({ event, controller, subscription });
      expect(states).to.have.length(1);
    });
  }

  it('runs onCancel for a subscriber that is already aborted, or comes after the end', () => {
    const [event, log] = [new SubEvent(), []];
    event.subscribe(noop, { signal: AbortSignal.abort(), onCancel: () => log.push('aborted') });
    event.complete();
    event.subscribe(noop, { onCancel: () => log.push('late') });
    expect(log).to.eql(['aborted', 'late']);
  });

  it('is one of two when a function is subscribed twice', () => {
    const [event, seen] = [new SubEvent(), []];
    const callback = (value) => seen.push(value);
    const first = event.subscribe(callback);
    event.subscribe(callback);
    event.emit(1);
    first.cancel();
    event.emit(2);
    expect(seen).to.eql([1, 1, 2]);
  });

  it('adds its abort listener once, even to a signal that would take it twice', () => {
    const listeners = [];
    const addEventListener = (type, listener) => listeners.push(listener);
    const [event, signal] = [
      new SubEvent(),
      { aborted: false, addEventListener, removeEventListener: noop },
    ];
    event.subscribe(noop, { signal });
    event.subscribe(noop, { signal });
    expect(listeners).to.have.length(1);
  });

  it('is cancelled with all others of its signal, on any number of events', () => {
    const [events, controller] = [[new SubEvent(), new SubEvent()], new AbortController()];
    for (const event of events) event.subscribe(noop, { signal: controller.signal });
    controller.abort();
    expect(events.map(({ count }) => count)).to.eql([0, 0]);
  });

  it('shares one abort listener, for as long as anyone needs it', () => {
    const [event, controller] = [new SubEvent(), new AbortController()];
    const { signal } = controller;
    event.subscribe(noop, { signal }).cancel();
    const [first] = [1, 2, 3].map(() => event.subscribe(noop, { signal }));
    first.cancel();
    expect(abortListeners(signal)).to.equal(1);
    controller.abort();
    expect([event.count, abortListeners(signal)]).to.eql([0, 0]);
  });
});
