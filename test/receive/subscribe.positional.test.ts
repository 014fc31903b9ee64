import { expect } from 'chai';
import { describeOnBoth } from '../helpers/entries.js';
import { noop, observerInto } from '../helpers/helpers.js';

describeOnBoth("RxJS's subscribe(next, error, complete)", ({ SubEvent }) => {
  /** What the handlers get from a value and then the end, if `pick` makes the arguments. */
  function logOf(pick, end = (event) => event.complete()) {
    const [event, log] = [new SubEvent(), []];
    event.subscribe(...pick(observerInto(log)));
    end(event.emit(1));
    return log;
  }
  const fail = (event) => event.error('oops');

  for (const absent of [null, undefined]) {
    it(`takes ${absent} for any handler`, () => {
      expect(logOf(({ next, complete }) => [next, absent, complete])).to.eql([1, 'complete']);
      expect(logOf(({ complete }) => [absent, absent, complete])).to.eql(['complete']);
      expect(logOf(({ error }) => [absent, error], fail)).to.eql(['error: oops']);
      expect(logOf(({ next, error }) => [next, error, absent], fail)).to.eql([1, 'error: oops']);
      expect(logOf(({ next }) => [next, absent, absent])).to.eql([1]);
    });

    it(`leaves a failure unhandled if the error handler is ${absent}`, () => {
      expect(() => logOf(({ next, complete }) => [next, absent, complete], fail)).to.throw('oops');
    });
  }

  it('lets an observer keep its own handlers', () => {
    expect(logOf((observer) => [observer, expect.fail], fail)).to.eql([1, 'error: oops']);
    expect(logOf((observer) => [observer, null, expect.fail])).to.eql([1, 'complete']);
  });

  it('gives the handlers no `this`', () => {
    const seen = [];
    function note() {
      seen.push(this);
    }
    logOf(() => [note, note, note]);
    logOf(() => [note, note, note], fail);
    expect(seen).to.eql([undefined, undefined, undefined, undefined]);
  });

  it('refuses by name what is no function, and subscribes nobody', () => {
    const event = new SubEvent();
    for (const [name, ...args] of [
      ['cb', 1, noop],
      ['cb', false, null, noop],
      ['cb', null, null, null],
      ['onError', noop, { emitLast: true }, noop],
      ['onError', noop, false, noop],
      ['onComplete', noop, noop, 'done'],
      ['onComplete', noop, null, 0],
      ['onComplete', noop, undefined, {}],
      ['onComplete', {}, null, 1],
    ]) {
      expect(() => event.subscribe(...args)).to.throw(TypeError, `Invalid "${name}"`);
    }
    expect(event.count).to.equal(0);
  });
});
