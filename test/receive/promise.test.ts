import OldAbortController from 'abort-controller';
import { expect } from 'chai';
import * as rx from 'rxjs';
import {
  CancelledError,
  EmptyError,
  firstValueFrom,
  lastValueFrom,
  SubEvent,
  TimeoutError,
} from '../../src/index.js';
import * as lite from '../../src/lite/index.js';
import { describeOnBoth } from '../helpers/entries.js';
import { fakeClock } from '../helpers/fakes.js';
import {
  abortListeners,
  emitAll,
  rejectionOf,
  thrower,
  unhandledRejections,
} from '../helpers/helpers.js';

function ownSource(event = new SubEvent()) {
  return { source: event, next: (value) => event.emit(value), inUse: () => event.count > 0 };
}

function liteSource() {
  return ownSource(new lite.SubEvent());
}

function rxSource() {
  const subject = new rx.Subject();
  return { source: subject, next: (value) => subject.next(value), inUse: () => subject.observed };
}

const variants = [
  ['toPromise', (source, options) => source.toPromise(options), ownSource, 1],
  ['toPromise on lite', (source, options) => source.toPromise(options), liteSource, 1],
  ['firstValueFrom an event', firstValueFrom, ownSource, 1],
  ['firstValueFrom RxJS', firstValueFrom, rxSource, 1],
  ['lastValueFrom an event', lastValueFrom, ownSource, 2],
  ['lastValueFrom RxJS', lastValueFrom, rxSource, 2],
];

for (const [title, promiseOf, makeSource, expectedOfOneAndTwo] of variants) {
  describe(`promises: ${title}`, () => {
    // `lite` has no `defaultValue`.
    const withDefault = makeSource === liteSource ? {} : { defaultValue: 0 };
    let clock, controller, source, next, inUse;
    const start = (options?) =>
      promiseOf(source, { timeout: 100, signal: controller.signal, ...options });

    beforeEach(() => {
      clock = fakeClock();
      controller = new AbortController();
      ({ source, next, inUse } = makeSource());
    });

    /** The outcome of `promise`, after checking that it has left nothing behind. */
    function exit(promise) {
      const leftovers = [inUse(), clock.countTimers(), abortListeners(controller.signal)];
      expect(leftovers, 'subscription, timers, abort listeners').to.eql([false, 0, 0]);
      return promise;
    }

    it('gives its event, whatever the defaultValue', async () => {
      const promise = start(withDefault);
      next(1);
      next(2);
      source.complete();
      expect(await exit(promise)).to.equal(expectedOfOneAndTwo);
    });

    it('completion with no event gives EmptyError', async () => {
      const promise = start();
      source.complete();
      const error = await rejectionOf(exit(promise));
      expect(error).to.be.instanceOf(EmptyError);
      expect(String(error)).to.equal('EmptyError: Event completed without a value.');
    });

    for (const defaultValue of makeSource === liteSource ? [] : ['default', undefined]) {
      it(`completion with no event gives a defaultValue of ${defaultValue}`, async () => {
        source.complete();
        expect(await exit(start({ defaultValue }))).to.equal(defaultValue);
      });
    }

    it('failure gives its reason', async () => {
      const promise = start(withDefault);
      source.error('why');
      expect(await rejectionOf(exit(promise))).to.equal('why');
    });

    for (const [name, subject] of [
      [undefined, 'Event'],
      ['a', 'Event "a"'],
    ]) {
      it(`the timeout gives TimeoutError: ${subject} timed out.`, async () => {
        const promise = start({ name });
        clock.tick(99);
        expect(inUse()).to.equal(true);
        clock.tick(1);
        const error = await rejectionOf(exit(promise));
        expect(error).to.be.instanceOf(TimeoutError);
        expect(String(error)).to.equal(`TimeoutError: ${subject} timed out.`);
      });

      if (makeSource === rxSource) continue;
      it(`cancelAll gives CancelledError: ${subject} cancelled.`, async () => {
        const promise = start({ name, signal: undefined });
        source.cancelAll();
        const error = await rejectionOf(exit(promise));
        expect(error).to.be.instanceOf(CancelledError);
        expect(String(error)).to.equal(`CancelledError: ${subject} cancelled.`);
      });
    }

    it("abort gives the signal's reason, before or after the call", async () => {
      const promise = start();
      controller.abort('why');
      expect(await rejectionOf(exit(promise))).to.equal('why');
      expect(await rejectionOf(exit(start()))).to.equal('why');
    });

    it('abort wins over what an earlier abort listener sends', async () => {
      const send = () => (next(1), source.complete());
      controller.signal.addEventListener('abort', send, { once: true });
      const promise = start(withDefault);
      controller.abort('why');
      expect(await rejectionOf(exit(promise))).to.equal('why');
    });
  });
}

describe('a signal that gives no reason', () => {
  const waits = {
    toPromise: (signal) => new SubEvent().toPromise({ signal }),
    'toPromise on lite': (signal) => new lite.SubEvent().toPromise({ signal }),
    lastValueFrom: (signal) => lastValueFrom(rx.NEVER, { signal }),
    iterate: (signal) => new SubEvent().iterate({ signal }).next(),
  };
  for (const [title, wait] of Object.entries(waits)) {
    it(`makes ${title} reject with an AbortError, whenever it aborts`, async () => {
      const controller = new OldAbortController();
      const early = wait(controller.signal);
      controller.abort();
      for (const error of await Promise.all([early, wait(controller.signal)].map(rejectionOf))) {
        expect(error).to.be.instanceOf(Error);
        expect(String(error)).to.equal('AbortError: The operation was aborted.');
      }
      expect(await rejectionOf(wait(AbortSignal.abort(null)))).to.equal(null);
    });
  }
});

describeOnBoth('promises: timeouts', ({ SubEvent }) => {
  for (const [timeout, firesAt] of [
    [0, 0],
    [1.5, 2],
    [2 ** 31 - 1, 2 ** 31 - 1],
    [2 ** 31, 2 ** 31],
    [2 ** 33 + 5, 2 ** 33 + 5],
  ]) {
    it(`${timeout} is valid`, async () => {
      const clock = fakeClock();
      const promise = new SubEvent().toPromise({ timeout });
      clock.runAll();
      expect(clock.now).to.equal(firesAt);
      expect(await rejectionOf(promise)).to.be.instanceOf(TimeoutError);
    });
  }

  it('a long one leaves no timer when its event comes midway', async () => {
    const [clock, event] = [fakeClock(), new SubEvent()];
    const promise = event.toPromise({ timeout: 2 ** 33 });
    clock.tick(2 ** 32);
    event.emit(1);
    expect([await promise, clock.countTimers()]).to.eql([1, 0]);
  });

  it('a negative one, Infinity or none sets no timer', () => {
    const [clock, event] = [fakeClock(), new SubEvent()];
    for (const timeout of [-1, -0.5, -Infinity, Infinity, undefined]) event.toPromise({ timeout });
    expect([event.count, clock.countTimers()]).to.eql([5, 0]);
  });
});

describeOnBoth('promises: retained events', ({ SubEvent, itOnMain }) => {
  it('toPromise takes the retained event only with emitLast, and then sets no timer', async () => {
    const [clock, event] = [fakeClock(), new SubEvent().emit(1)];
    const promises = [event.toPromise({ emitLast: true, timeout: 0 }), event.toPromise()];
    expect([event.count, clock.countTimers()]).to.eql([1, 0]);
    event.emit(2);
    expect(await Promise.all(promises)).to.eql([1, 2]);
  });

  itOnMain("follows the event's default, as a subscriber would", async () => {
    const event = emitAll(new SubEvent({ retain: 2, replay: true }), 1, 2);
    const promises = [event.toPromise(), event.toPromise({ emitLast: false })];
    event.emit(3).complete();
    expect(await Promise.all([...promises, lastValueFrom(event)])).to.eql([1, 3, 3]);
  });

  itOnMain('lastValueFrom counts a value from before the call only if it is replayed', async () => {
    const event = new SubEvent().emit(1);
    const [plain, replayed] = [lastValueFrom(event), lastValueFrom(event, { emitLast: true })];
    event.complete();
    expect([(await rejectionOf(plain)).name, await replayed]).to.eql(['EmptyError', 1]);
  });

  it('the loser of a race stays subscribed until the shared signal aborts, and then fails quietly', async () => {
    const [ready, failed] = [new SubEvent(), new SubEvent().emit('no network')];
    const controller = new AbortController();
    const options = { emitLast: true, signal: controller.signal };
    const outcome = await Promise.race([ready.toPromise(options), failed.toPromise(options)]);
    expect([outcome, ready.count]).to.eql(['no network', 1]);
    expect([await unhandledRejections(() => controller.abort()), ready.count]).to.eql([[], 0]);
  });

  it('emitLast gives the retained event before a failure that came later', async () => {
    const event = new SubEvent().emit(1);
    event.error('why');
    expect(await firstValueFrom(event.toConsumer(), { emitLast: true })).to.equal(1);
  });

  itOnMain('rejects with what onSubscribe throws', async () => {
    const event = new SubEvent({ onSubscribe: thrower('why') });
    expect(await rejectionOf(event.toPromise())).to.equal('why');
  });
});
