// What happens when the owner of a source clears or replaces its value, which tells no subscriber.
import { expect } from 'chai';
import { fromObservable } from '../../src/ext/index.js';
import * as own from '../../src/index.js';
import { firstValueFrom, toStore } from '../../src/index.js';
import * as lite from '../../src/lite/index.js';
import {
  combine,
  debounce,
  mapLatest,
  resource,
  switchLatest,
  throttle,
} from '../../src/operators/index.js';
import { useValue } from '../../src/vue/index.js';
import { effectScope } from 'vue';
import { isCollected, noop, record, rejectionOf, thrownBy, weakly } from '../helpers/helpers.js';
import { mount } from '../helpers/scopes.js';
import { loadCopies } from '../helpers/second-copy.js';

for (const [origin, { StateEvent, SubEvent, ...operators }] of Object.entries({
  own,
  lite,
  ...loadCopies(),
})) {
  describe(`a value that an event of ${origin} has dropped`, () => {
    it('does not reach a new combine, though an older one has it', () => {
      const token = new SubEvent().emit('secret');
      const older = record(combine([token]));
      token.clearHistory();
      const newer = combine([token]);
      expect(newer.hasLastEvent).to.equal(false);
      const log = record(newer);
      token.emit('fresh');
      expect([older, log]).to.eql([[['secret'], ['fresh']], [['fresh']]]);
    });

    it('does not reach a combine that an earlier subscriber makes for the next value', () => {
      const token = new SubEvent().emit('secret');
      let log;
      token.subscribe(() => (log ??= record(combine([token]))));
      combine([token]).subscribe(noop);
      token.clearHistory();
      token.emit('fresh');
      expect(log).to.eql([['fresh']]);
    });

    it('does not take a new combine back to values that were still on their way', () => {
      const event = new SubEvent().emit(0);
      let log;
      event.subscribe((n) => n === 1 && (event.emit(2), (log = record(combine([event])))));
      const older = record(combine([event]));
      event.emit(1).emit(3);
      expect([log.flat(), older.flat()]).to.eql([
        [2, 3],
        [0, 1, 2, 3],
      ]);
    });

    it('is freed when the last combine that had it has left', async () => {
      const token = new SubEvent();
      const secret = weakly((value) => token.emit(value));
      const older = combine([token]).subscribe(noop);
      token.clearHistory();
      combine([token]).subscribe(noop);
      older.cancel();
      expect([await isCollected(secret), token.count]).to.eql([true, 1]);
    });

    const readers = {
      debounce: (source) => debounce(source, 1),
      'a map of a throttle': (source) => throttle(source, 1).map((value) => [value]),
      resource: (source) => resource(source, noop),
      switchLatest: (source) => switchLatest(source, () => undefined),
      toStore: (source) => ({
        store: toStore(source),
        get lastEvent() {
          return this.store.getSnapshot();
        },
      }),
    };
    for (const [name, createReader] of Object.entries(readers)) {
      for (const [how, drop] of Object.entries({
        cleared: (source) => source.clearHistory(),
        replaced: (source) => source.emit({}),
      })) {
        it(`is freed if it is ${how} after a read through ${name}`, async () => {
          const source = new SubEvent();
          const value = weakly((value) => source.emit(value));
          const reader = createReader(source);
          void reader.lastEvent;
          drop(source);
          expect(await isCollected(value)).to.equal(true);
          void reader.lastEvent;
        });
      }
    }

    it('is freed if it is cleared after a component has shown it', async () => {
      const [source, scope] = [new SubEvent(), effectScope()];
      const value = weakly((value) => source.emit(value));
      scope.run(() => void useValue(source).value);
      scope.stop();
      source.clearHistory();
      expect([await isCollected(value), source.count]).to.eql([true, 0]);
    });

    for (const how of ['complete', 'error']) {
      it(`does not come back if it is cleared after ${how}, while a component shows it`, () => {
        const token = new SubEvent({ onError: noop }).emit('secret');
        const consumer = token.toConsumer();
        const { unmount } = mount(combine([consumer]));
        consumer.subscribe(noop);
        token[how]('why');
        token.clearHistory();
        expect(combine([consumer]).hasLastEvent).to.equal(false);
        unmount();
      });
    }

    const followers = {
      throttle: (source) => throttle(source, 0),
      mapLatest: (source) => mapLatest(source, (value) => value),
      switchLatest: (source) => switchLatest(new StateEvent(0), () => source),
    };
    for (const [name, follow] of Object.entries(followers)) {
      it(`is still replayed by a running ${name}, if the event replays`, () => {
        const source = new SubEvent({ emitLast: true });
        const result = follow(source);
        result.subscribe(noop);
        source.emit(1).clearHistory();
        expect(record(result)).to.eql([1]);
      });

      it(`is still replayed by a ${name} that started with it`, () => {
        const source = new SubEvent({ emitLast: true }).emit(1);
        const result = follow(source);
        result.subscribe(noop);
        source.clearHistory();
        expect(record(result)).to.eql([1]);
      });
    }
  });

  if (
    origin !== 'own' &&
    operators.merge &&
    Symbol.for('retained-events.ask') in SubEvent.prototype
  ) {
    it(`a shown combine keeps the last value of an ended operator of ${origin} that has other subscribers`, () => {
      const event = new SubEvent();
      const merged = operators.merge([event]);
      combine([merged]).subscribe(noop);
      const { unmount } = mount(combine([merged]));
      merged.subscribe(noop);
      event.emit(7).complete();
      expect(combine([merged]).lastEvent).to.eql([7]);
      unmount();
    });
  }

  describe(`other users of an event of ${origin}`, () => {
    it('a store of a state that has failed gives the value, and then throws', () => {
      const [state, seen] = [new StateEvent(1), []];
      state.error('lost');
      const thrown = thrownBy(() => toStore(state).subscribe((value) => seen.push(value)));
      expect([seen, thrown, state.count]).to.eql([[1], 'lost', 0]);
    });

    it("that store gives the failure to the state's onError, if it has one", () => {
      const log = [];
      const state = new StateEvent(1, { onError: (reason) => log.push(reason) });
      state.error('lost');
      toStore(state.toConsumer()).subscribe((value) => log.push(value));
      expect(log).to.eql([1, 'lost']);
    });

    it('fromObservable starts from its last value, and completes at cancelAll', () => {
      const event = new SubEvent().emit(1);
      const log = record(fromObservable(event), { emitLast: true });
      event.emit(2).cancelAll();
      expect(log).to.eql([1, 2, 'complete']);
    });

    it('firstValueFrom rejects at cancelAll, and with the reason at a failure', async () => {
      const [cancelled, failed] = [new SubEvent(), new SubEvent()];
      const reasons = [cancelled, failed].map((event) => rejectionOf(firstValueFrom(event)));
      cancelled.cancelAll();
      failed.error('lost');
      expect([(await reasons[0]).name, await reasons[1]]).to.eql(['CancelledError', 'lost']);
    });
  });
}
