import { expect } from 'chai';
import * as rx from 'rxjs';
import { fromObservable } from '../../src/ext/index.js';
import { EventConsumer, SubEvent } from '../../src/index.js';
import { abortListeners, emitAll, itRejects, record, thrower } from '../helpers/helpers.js';

const sources = {
  'an event'() {
    const source = new SubEvent();
    return { source, next: (value) => source.emit(value), inUse: () => source.count > 0 };
  },
  RxJS() {
    const source = new rx.Subject();
    return { source, next: (value) => source.next(value), inUse: () => source.observed };
  },
};

for (const [kind, make] of Object.entries(sources)) {
  describe(`fromObservable: ${kind}`, () => {
    let source, next, inUse, controller;
    const start = () => fromObservable(source, { retain: 2, signal: controller.signal });

    beforeEach(() => {
      ({ source, next, inUse } = make());
      controller = new AbortController();
    });

    afterEach(() => expect([inUse(), abortListeners(controller.signal)]).to.eql([false, 0]));

    const exits = {
      completion: [() => source.complete(), 'complete'],
      failure: [() => source.error('why'), 'error: why'],
      abort: [() => controller.abort(), 'complete'],
    };
    for (const [way, [exit, notice]] of Object.entries(exits)) {
      it(`retains without subscribers until ${way}, and then lets go`, () => {
        const consumer = start();
        [1, 2, 3].forEach(next);
        exit();
        expect(consumer).to.be.instanceOf(EventConsumer);
        expect(record(consumer, { replay: true })).to.eql([2, 3, notice]);
      });

      it(`holds nothing if ${way} came first`, () => {
        exit();
        expect(record(start())).to.eql([notice]);
      });
    }

    for (const [what, send] of [
      ['value', () => next(1)],
      ['failure', () => source.error('why')],
    ]) {
      it(`abort wins over a ${what} from an earlier abort listener`, () => {
        controller.signal.addEventListener('abort', send, { once: true });
        const seen = record(start());
        controller.abort();
        expect(seen).to.eql(['complete']);
      });
    }
  });
}

describe('fromObservable', () => {
  it('starts from the last event, and keeps the last value that passed a filter', () => {
    const [appId, stop] = [
      emitAll(new SubEvent({ retain: 2, replay: true }), 'a', 'b'),
      new SubEvent(),
    ];
    const view = appId.filter((id) => id !== undefined).distinct();
    const kept = fromObservable(view.takeUntil(stop), { retain: 9 });
    emitAll(appId, 'b', 'c', undefined, undefined);
    expect([view.lastEvent, kept.getHistory()]).to.eql([undefined, ['b', 'c']]);
    stop.emit();
    expect([kept.ended, kept.lastEvent, appId.count, stop.count]).to.eql([true, 'c', 0, 0]);
  });

  it('keeps the value of an RxJS pipeline', () => {
    const [a, b] = [new rx.BehaviorSubject(1), new rx.BehaviorSubject(2)];
    const both = fromObservable(rx.combineLatest([a, b]));
    a.next(3);
    expect(both.getValue()).to.eql([3, 2]);
  });

  it('completes when the source cancels it', () => {
    const event = new SubEvent();
    const seen = record(fromObservable(event));
    event.cancelAll();
    expect(seen).to.eql(['complete']);
  });

  it('does not subscribe with an aborted signal', () => {
    const options = { signal: AbortSignal.abort() };
    expect(fromObservable({ subscribe: thrower('subscribed') }, options).ended).to.equal(true);
  });

  for (const [what, subscription] of [
    ['nothing', undefined],
    ['no unsubscribe method', {}],
  ]) {
    it(`takes a source whose subscribe returns ${what}, whenever it ends`, () => {
      let given;
      const early = fromObservable({
        subscribe: (observer) => (observer.complete(), subscription),
      });
      const late = fromObservable({ subscribe: (observer) => ((given = observer), subscription) });
      given.complete();
      expect([early.ended, late.ended]).to.eql([true, true]);
    });
  }

  it('completes even if the source throws on being let go', () => {
    let given;
    const subscribe = (observer) => ((given = observer), { unsubscribe: thrower('why') });
    const consumer = fromObservable({ subscribe });
    expect(given.complete).to.throw('why');
    expect(consumer.ended).to.equal(true);
  });

  // prettier-ignore
  itRejects([
    [() => fromObservable([]), TypeError, 'Invalid "source": expected an event, a consumer or an object with a "subscribe" method, got an object.'],
    [() => fromObservable(rx.NEVER, { signal: 1 }), TypeError, 'Invalid "signal": expected an AbortSignal, got 1.'],
    [() => fromObservable(rx.NEVER, 1), TypeError, 'Invalid "options" parameter. Got 1, but expected an object such as { retain: 10 }.'],
  ]);
});

describe('fromObservable of a subclass with a tag of its own', () => {
  it('starts from its last value', () => {
    class Tagged extends SubEvent {
      get [Symbol.toStringTag]() {
        return 'Tagged';
      }
    }
    expect(fromObservable(new Tagged().emit(1)).lastEvent).to.equal(1);
  });
});
