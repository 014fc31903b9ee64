import FakeTimers from '@sinonjs/fake-timers';
import { expect } from 'chai';
import { SubEvent } from '../../src/index.js';
import { fakeMicrotasks, restoreFakes } from '../helpers/fakes.js';
import { nextTurn, noop, record, thrower, thrownBy, tracer } from '../helpers/helpers.js';

describe('T8 under fake timers', () => {
  for (const schedule of ['next', 'async']) {
    it(`a lost microtask of ${schedule} holds no later emit back`, async () => {
      const event = new SubEvent();
      const seen = [record(event), record(event)];
      fakeMicrotasks();
      event.emit(1, { schedule });
      restoreFakes();
      event.emit(2, { schedule });
      await nextTurn();
      expect(seen[1]).to.eql([1, 2]);
      event.emit(3, { schedule });
      await nextTurn();
      expect(seen.flat()).to.eql([1, 2, 3, 1, 2, 3]);
    });
  }

  it('nor does one that is lost in the middle of an async emit', async () => {
    const [event, microtasks] = [new SubEvent(), fakeMicrotasks()];
    const { as, trace } = tracer();
    for (const name of 'ABC') event.subscribe(as(name));
    event.emit(1, { schedule: 'async' });
    microtasks.runOne();
    restoreFakes();
    event.emit(2, { schedule: 'next' });
    await nextTurn();
    expect(trace()).to.equal('A1 B1 C1 A2 B2 C2');
  });

  describe("sinon's, which run a microtask again after it threw", () => {
    let clock;

    beforeEach(() => (clock = FakeTimers.install({ toFake: ['queueMicrotask'] })));
    afterEach(() => clock.uninstall());

    it('each emit is delivered once', () => {
      const event = new SubEvent();
      event.subscribe((n) => n === 2 && thrower('two')());
      const seen = record(event);
      for (const n of [1, 2, 3]) event.emit(n, { schedule: 'next' });
      expect(thrownBy(clock.runMicrotasks)).to.equal('two');
      clock.runMicrotasks();
      event.emit(4, { schedule: 'next' });
      expect(seen).to.eql([1, 2, 3]);
      clock.runMicrotasks();
      expect(seen).to.eql([1, 2, 3, 4]);
    });

    it('an error that was left to a microtask is thrown once', () => {
      const [event, controller] = [new SubEvent(), new AbortController()];
      event.subscribe(noop, { signal: controller.signal, onCancel: thrower('why') });
      controller.abort();
      const seen = record(event.emit(1, { schedule: 'next' }));
      expect(thrownBy(clock.runMicrotasks)).to.equal('why');
      clock.runMicrotasks();
      expect(seen).to.eql([1]);
    });
  });
});
