import { expect } from 'chai';
import { SubEvent } from '../../src/index.js';
import { emitAll, noop, record, thrownBy } from '../helpers/helpers.js';
const retaining = (...values) => emitAll(new SubEvent({ retain: Infinity }), ...values);

describe("a throw from a view's function", () => {
  const failAtTwo = (n) => {
    if (n === 2) throw 'two';
    return n;
  };

  for (const method of ['map', 'filter']) {
    it(`fails that one subscription: ${method}`, () => {
      const event = new SubEvent();
      const [failed, other] = [record(event[method](failAtTwo).map(String)), record(event)];
      emitAll(event, 1, 2, 3);
      expect([failed, other, event.count]).to.eql([['1', 'error: two'], [1, 2, 3], 1]);
    });
  }

  it('is unhandled if the subscriber has no error handler', () => {
    const event = new SubEvent().emit(1);
    event.distinct((_, n) => failAtTwo(n)).subscribe(noop);
    expect([thrownBy(() => event.emit(2)), event.count]).to.eql(['two', 0]);
  });

  it('fails a replay or a read that reaches that event, and no other', () => {
    const view = retaining(1, 2, 3).map(failAtTwo).distinct();
    expect(record(view, { replay: true })).to.eql([1, 'error: two']);
    expect([record(view, { emitLast: true }), view.lastEvent, view.count]).to.eql([[3], 3, 1]);
    expect(thrownBy(() => view.getHistory())).to.equal('two');
  });
});
