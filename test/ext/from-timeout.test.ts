import { expect } from 'chai';
import { fromTimeout, TimeoutEvent } from '../../src/ext/index.js';
import { fakeClock, fakeMicrotasks } from '../helpers/fakes.js';
import { itRejects, noop, thrower, thrownBy } from '../helpers/helpers.js';

describe('fromTimeout', () => {
  let clock, log;
  const as = (name) => () => log.push(`${name}@${clock.now}`);

  beforeEach(() => {
    [clock, log] = [fakeClock(), []];
  });

  afterEach(() => expect(clock.countTimers()).to.equal(0));

  it('the first timer serves the current subscribers once, and cancels them', () => {
    const event = fromTimeout(10);
    expect([event instanceof TimeoutEvent, clock.countTimers()]).to.eql([true, 0]);
    event.subscribe(as('A'));
    clock.tick(4);
    event.toConsumer().subscribe(as('B'));
    clock.tick(6);
    expect([event.count, clock.countTimers()]).to.eql([0, 0]);
    event.subscribe(as('C'));
    clock.runAll();
    expect(log).to.eql(['A@10', 'B@10', 'C@20']);
  });

  it('waits 0 ms by default', async () => {
    const promise = fromTimeout().toPromise();
    clock.tick(0);
    expect(await promise).to.equal(undefined);
  });

  it('a cancel stops that one timer', () => {
    const event = fromTimeout(10);
    const first = event.subscribe(as('A'));
    clock.tick(4);
    event.subscribe(as('B'));
    first.cancel();
    clock.runAll();
    expect(log).to.eql(['B@14']);
  });

  it('gives a subscriber that joins during the delivery its own timer', () => {
    const event = fromTimeout(10);
    event.once(() => event.subscribe(as('B')));
    event.subscribe(as('A'));
    clock.runAll();
    expect([log, event.count]).to.eql([['A@10', 'B@20'], 0]);
  });

  it('emits once with its emitOptions, however many timers were due', () => {
    const microtasks = fakeMicrotasks();
    const event = fromTimeout(10, { schedule: 'async', onFinished: (count) => log.push(count) });
    event.subscribe(as('A'));
    event.subscribe(as('B'));
    clock.tick(10);
    expect([log.length, microtasks.flush(), log]).to.eql([0, [], ['A@10', 'B@10', 2]]);
  });

  it('cancels a subscriber that throws', () => {
    const event = fromTimeout(10);
    event.subscribe(thrower('why'));
    expect([thrownBy(() => clock.tick(10)), event.count]).to.eql(['why', 0]);
  });

  for (const exit of ['cancelAll', 'complete', 'error']) {
    it(`${exit} leaves no timer`, () => {
      const event = fromTimeout(2 ** 32);
      event.subscribe({ error: noop });
      expect(clock.countTimers()).to.equal(1);
      event[exit]();
    });
  }

  // prettier-ignore
  itRejects([
    [() => fromTimeout('1'), TypeError, 'Invalid "ms": expected a number from 0, got "1".'],
    [() => fromTimeout(1, { onError: 1 }), TypeError, 'Invalid "onError": expected a function, got 1.'],
  ]);
});
