import { expect } from 'chai';
import { SubEvent } from '../../src/index.js';
import { describeOnBoth } from '../helpers/entries.js';
import { fakeClock } from '../helpers/fakes.js';
import { abortListeners, emitAll, itRejects, rejectionOf, thrower } from '../helpers/helpers.js';

const isEven = (n) => n % 2 === 0;

describeOnBoth('waitFor', ({ StateEvent, SubEvent, itOnMain }) => {
  it('takes lastEvent if that passes, whatever the source replays', async () => {
    const event = new SubEvent().emit(2);
    expect([await event.waitFor(isEven), event.count]).to.eql([2, 0]);
    event.complete();
    expect(await event.toConsumer().waitFor(isEven)).to.equal(2);
  });

  itOnMain('tests no older history, and each later value once', async () => {
    const event = emitAll(new SubEvent({ retain: 5, replay: true }), 2, 3);
    const tested = [];
    const wait = event.waitFor((n) => tested.push(n) && isEven(n));
    emitAll(event, 5, 6, 8);
    expect([await wait, tested, event.count]).to.eql([6, [3, 5, 6], 0]);
  });

  it('skips lastEvent with emitLast: false', async () => {
    const state = new StateEvent(2);
    const wait = state.waitFor(isEven, { emitLast: false });
    state.emit(4);
    expect(await wait).to.equal(4);
  });

  it("rejects with the test's throw, which goes nowhere else", async () => {
    const event = new SubEvent({ onError: expect.fail });
    const wait = event.waitFor(thrower('oops'));
    event.emit(1);
    expect([await rejectionOf(wait), event.count]).to.eql(['oops', 0]);
    expect(await rejectionOf(event.waitFor(thrower(undefined)))).to.equal(undefined);
  });

  itOnMain(
    "has toPromise's other outcomes, and takes no value that failed the test for one",
    async () => {
      const [clock, controller] = [fakeClock(), new AbortController()];
      const state = new StateEvent(1, { name: 'status' });
      const waits = [{ timeout: 5 }, { signal: controller.signal }, {}].map((options) =>
        rejectionOf(state.waitFor(isEven, options)),
      );
      const withDefault = state.waitFor(isEven, { defaultValue: null, timeout: 50 });
      clock.tick(5);
      controller.abort(new Error('left'));
      state.emit(3).complete();
      expect((await Promise.all(waits)).map(({ message }) => message)).to.eql([
        'Event "status" timed out.',
        'left',
        'Event "status" completed without a value.',
      ]);
      expect([await withDefault, clock.countTimers(), abortListeners(controller.signal)]).to.eql([
        null,
        0,
        0,
      ]);
    },
  );
});

describe('waitFor with bad arguments', () => {
  // prettier-ignore
  itRejects([
    [() => new SubEvent().waitFor('open'), TypeError, 'Invalid "test": expected a function, got "open".'],
    [() => new SubEvent().waitFor(), TypeError, 'Invalid "test": expected a function, got undefined.'],
  ]);
});
