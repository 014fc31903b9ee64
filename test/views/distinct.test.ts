import { expect } from 'chai';
import { readFileSync } from 'node:fs';
import { StateEvent, SubEvent } from '../../src/index.js';
import { emitAll, noop, record } from '../helpers/helpers.js';
const retaining = (...values) => emitAll(new SubEvent({ retain: Infinity }), ...values);

describe('distinct', () => {
  it('uses Object.is by default', () => {
    const event = new SubEvent();
    const seen = record(event.distinct(null));
    emitAll(event, undefined, undefined, NaN, NaN, 0, -0);
    expect(seen).to.eql([undefined, NaN, 0, -0]);
  });

  it('compares the first live event with the retained one before it', () => {
    const event = new SubEvent().emit(1);
    const [live, replayed] = [false, true].map((emitLast) =>
      record(event.distinct(), { emitLast }),
    );
    emitAll(event, 1, 2);
    expect([live, replayed]).to.eql([[2], [1, 2]]);
  });

  it('compares with the last value that passed, so slow drift shows', () => {
    const event = retaining(1, 3);
    const view = event.distinct((previous, current) => current - previous < 5);
    const seen = record(view, { emitLast: true });
    emitAll(event, 5, 7, 9);
    expect([seen, view.getHistory()]).to.eql([
      [1, 7],
      [1, 7],
    ]);
  });

  for (const [retain, copy] of [
    [1, 'second'],
    [3, 'first'],
  ]) {
    it(`of two equal objects delivers the first, and has the ${copy} as its value with retain: ${retain}`, () => {
      const user = new StateEvent({ id: 1, copy: 'first' }, { retain });
      const byId = user.distinct((a, b) => a.id === b.id);
      const seen = record(byId);
      user.emit({ id: 1, copy: 'second' });
      expect([seen, byId.value]).to.eql([[{ id: 1, copy: 'first' }], { id: 1, copy }]);
    });
  }

  it('compares each retained value at most once in a read, even if the clock moves meanwhile', () => {
    let [time, step, calls] = [0, 0, 0];
    const event = new SubEvent({ retain: Infinity, maxAge: 3000, now: () => (time += step) });
    for (; time < 2999; time++) event.emit(time);
    step = 1;
    const view = event.distinct(() => (calls++, false)).map(String);
    for (const read of [() => view.getHistory(), () => record(view, { replay: true })]) {
      calls = 0;
      const { length } = read();
      expect([length > 2990, calls]).to.eql([true, length - 1]);
    }
  });

  it('costs a new subscriber one pass over the history after a change, as the manual says', () => {
    let calls = 0;
    const event = retaining(...Array(100).keys());
    const view = event.filter(() => void calls++).distinct();
    for (let i = 0; i < 3; i++) view.subscribe(noop).cancel();
    expect(calls).to.equal(100);
    expect(readFileSync(`${__dirname}/../../docs/performance.md`, 'utf8')).to.match(
      /subscrib.* `distinct`.*whole history/,
    );
  });

  it('lets the first event through for a subscriber that waited in line', () => {
    const event = new SubEvent({ maxSubs: 1 }).emit(1);
    event.once(noop);
    const seen = record(event.distinct());
    emitAll(event, 2, 1);
    expect(seen).to.eql([1]);
  });
});
