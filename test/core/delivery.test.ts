import { expect } from 'chai';
import { describeOnBoth } from '../helpers/entries.js';
import { record, tracer } from '../helpers/helpers.js';

describeOnBoth('T2 commit', ({ SubEvent }) => {
  it('retains the event before any subscriber runs, also in a nested emit', () => {
    const event = new SubEvent();
    const seen = [];
    event.subscribe((value) => {
      seen.push(event.lastEvent);
      if (value === 1) seen.push(event.emit(2).lastEvent);
    });
    event.subscribe((value) => seen.push(`${value} of ${event.lastEvent}`));
    event.emit(1);
    expect(seen).to.eql([1, 2, '1 of 2', 2, '2 of 2']);
  });

  it('fixes the audience, for a queued emit too', () => {
    const event = new SubEvent();
    const { as, trace } = tracer();
    const react = () => {
      event.subscribe(as('B'));
      event.emit(2).subscribe(as('C'));
    };
    event.subscribe(as('A', { 1: react }));
    event.emit(1);
    expect(trace()).to.equal('A1 A2 B2');
  });

  it('counts every value', () => {
    const values = [undefined, null, 0, 0, '', false, NaN];
    const event = new SubEvent();
    const seen = record(event);
    for (const value of values) {
      expect(record(event.emit(value), { emitLast: true })).to.eql([value]);
      expect(event.hasLastEvent).to.equal(true);
    }
    expect(seen).to.eql(values);
  });

  it('never inspects a payload', () => {
    const { proxy, revoke } = Proxy.revocable({}, {});
    revoke();
    const event = new SubEvent();
    const live = record(event);
    const replayed = record(event.emit(proxy), { emitLast: true });
    expect([live[0] === proxy, replayed[0] === proxy]).to.eql([true, true]);
  });
});
