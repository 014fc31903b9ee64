import { expect } from 'chai';
import { describeOnBoth } from '../helpers/entries.js';
import { emitAll, tracer } from '../helpers/helpers.js';

describeOnBoth('T4 replay', ({ SubEvent, itOnMain }) => {
  itOnMain('runs from what was retained when the subscriber joined', () => {
    const event = emitAll(new SubEvent({ retain: 3 }), 1, 2, 3);
    const { as, trace } = tracer();
    const react = () => emitAll(event, 4, 5).clearHistory();
    event.subscribe(as('C', { 1: react }), { replay: true });
    expect(trace()).to.equal('C1 C2 C3 C4 C5');
  });

  it('of one value counts as a delivery too', () => {
    const event = new SubEvent().emit(1);
    const { as, log, trace } = tracer();
    event.subscribe(as('A'));
    const react = () => event.emit(2) && log.push('emitted');
    event.subscribe(as('C', { 1: react }), { emitLast: true });
    expect(trace()).to.equal('C1 emitted A2 C2');
  });

  itOnMain('counts as a delivery: others get an emit made in it only afterwards', () => {
    const event = emitAll(new SubEvent({ retain: 2 }), 1, 2);
    const { as, trace } = tracer();
    event.subscribe(as('A'));
    event.subscribe(as('C', { 1: () => event.emit(3) }), { replay: true });
    expect(trace()).to.equal('C1 C2 A3 C3');
  });

  itOnMain('gives once the first event, and a subscription that is already cancelled', () => {
    const event = emitAll(new SubEvent({ retain: 2 }), 1, 2);
    const { as, trace } = tracer();
    const subscription = event.once(as('C', { 1: () => event.emit(3) }), { replay: true });
    expect([trace(), subscription.live, event.count]).to.eql(['C1', false, 0]);
  });

  itOnMain('can be stopped from inside with a signal', () => {
    const event = emitAll(new SubEvent({ retain: 3 }), 1, 2, 3);
    const { as, trace } = tracer();
    const controller = new AbortController();
    const options = { replay: true, signal: controller.signal };
    const subscription = event.subscribe(as('C', { 2: () => controller.abort() }), options);
    expect([trace(), subscription.live]).to.eql(['C1 C2', false]);
  });
});
