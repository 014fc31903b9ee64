import { expect } from 'chai';
import { SubEvent } from '../../src/index.js';
import { fakeMicrotasks } from '../helpers/fakes.js';
import { emitAll, noop, record, tracer } from '../helpers/helpers.js';

describe('maxSubs', () => {
  it('is 0, no limit, by default', () => {
    const maxima = [undefined, {}, { maxSubs: 2 }].map((options) => new SubEvent(options).maxSubs);
    expect(maxima).to.eql([0, 0, 2]);
  });

  it("serves the oldest n, counted as each event's delivery starts", () => {
    const event = new SubEvent({ maxSubs: 2 });
    const { as, trace } = tracer();
    event.subscribe(as('A', { 1: () => event.emit(2) && b.cancel() }));
    const [b] = ['B', 'C', 'D'].map((name) => event.subscribe(as(name)));
    event.emit(1);
    expect(trace()).to.equal('A1 A2 C2');
  });

  it('does not count again in the middle of an async emit', () => {
    const microtasks = fakeMicrotasks();
    const event = new SubEvent({ maxSubs: 2 });
    const { as, trace } = tracer();
    for (const name of 'ABC') event.once(as(name));
    event.emit(1, { schedule: 'async' });
    microtasks.flush();
    expect(trace()).to.equal('A1 B1');
  });

  it('does not fill a free place with someone outside the audience', () => {
    const event = new SubEvent({ maxSubs: 1 });
    const { as, trace } = tracer();
    event.once(() =>
      ['B', 'C'].forEach((name, i) => (i ? event : event.emit(2)).subscribe(as(name))),
    );
    emitAll(event, 1, 3);
    expect(trace()).to.equal('B3');
  });

  it('gives those in line no replay, but the end', () => {
    const event = new SubEvent({ maxSubs: 1, emitLast: true }).emit(1);
    const [first, second] = [record(event), record(event)];
    event.emit(2).complete();
    expect([first, second]).to.eql([[1, 2, 'complete'], ['complete']]);
  });

  it('gives no replay to one who moves up, and gives a failure to one who still waits', () => {
    const event = new SubEvent({ maxSubs: 1 }).emit(1);
    const first = event.subscribe(noop);
    const [second, third] = [1, 2].map(() => record(event, { emitLast: true }));
    first.cancel();
    event.emit(2).error('why');
    expect([second, third]).to.eql([[2, 'error: why'], ['error: why']]);
  });

  it('replays to a subscriber that comes after the end, since it takes no place', () => {
    const event = new SubEvent({ maxSubs: 1 }).emit(1);
    let late;
    event.subscribe({ complete: () => (late = record(event, { emitLast: true })) });
    event.complete();
    expect(late).to.eql([1, 'complete']);
  });
});
