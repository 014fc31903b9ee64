// Whatever an operator has replaced or let go of can be collected, though the operator lives on.
import { expect } from 'chai';
import * as main from '../../../src/index.js';
import * as lite from '../../../src/lite/index.js';
import {
  combine,
  debounce,
  mapLatest,
  merge,
  resource,
  switchLatest,
  throttle,
} from '../../../src/operators/index.js';
import { fakeClock } from '../../helpers/fakes.js';
import {
  areCollected,
  isCollected,
  nextTurn,
  noop,
  thrower,
  thrownBy,
  weakly,
} from '../../helpers/helpers.js';

const wrap = (value) => ({ value });
const never = () => new Promise(noop);

for (const [entry, { StateEvent, SubEvent }] of Object.entries({ main, lite })) {
  /** The result of each refers to the source's value, so a result that is kept shows too. */
  const operators = {
    combine: (source) => combine([source]),
    'a combine of a map of a combine': (source) => combine([combine([source]).map(wrap)]),
    merge: (source) => merge([source]),
    debounce: (source) => debounce(source, 10, { maxWait: 20 }),
    throttle: (source) => throttle(source, 10),
    'a distinct of a map of a throttle': (source) => throttle(source, 10).map(wrap).distinct(),
    mapLatest: (source) => mapLatest(source, wrap),
    'an async mapLatest': (source) => mapLatest(source, async (value) => wrap(value)),
    resource: (source) => resource(source, wrap),
    'an async resource': (source) => resource(source, async (value) => wrap(value)),
    'a switchLatest of it': (source) => switchLatest(source, (value) => new StateEvent(value)),
    'a switchLatest to it': (source) => switchLatest(new StateEvent(0), () => source),
    'a map of a switchLatest to it': (source) =>
      switchLatest(new StateEvent(0), () => source).map(wrap),
  };

  for (const [name, create] of Object.entries(operators)) {
    describe(`what ${name} lets go of, on ${entry}`, () => {
      let clock, source, result;
      const send = () => weakly((value) => source.emit(value));
      async function settle() {
        clock.runAll();
        await nextTurn();
      }
      /** A combine keeps its last result until it is read again. */
      const dropKeptResult = () => name.includes('combine') && result.lastEvent;

      beforeEach(() => {
        clock = fakeClock();
        source = new SubEvent({ emitLast: true });
        result = create(source);
      });

      it('each value that a newer one has replaced, from the first on', async () => {
        const old = [send()];
        result.subscribe(noop);
        await settle();
        old.push(send(), send());
        await settle();
        const newest = send();
        await settle();
        expect(await areCollected(old)).to.eql([true, true, true]);
        source.clearHistory();
        expect([await isCollected(newest), result.count]).to.eql([false, 1]);
      });

      const ends = {
        'its subscriber leaves': (subscription) => subscription.cancel(),
        'the source completes': () => source.complete(),
        'the source fails': () => source.error('lost'),
      };
      for (const [when, end] of Object.entries(ends)) {
        it(`its last value and its pending one, when ${when}`, async () => {
          const subscription = result.subscribe({ error: noop });
          const values = [send()];
          await settle();
          values.push(send(), send());
          end(subscription);
          await settle();
          subscription.cancel();
          source.clearHistory();
          dropKeptResult();
          expect(await areCollected(values)).to.eql([true, true, true]);
        });
      }

      it('a value that it has only read', async () => {
        const value = send();
        void [result.lastEvent, result.ended];
        source.clearHistory();
        dropKeptResult();
        expect(await isCollected(value)).to.equal(true);
      });

      it('the subscriber that started it, while another keeps it running', async () => {
        let subscription;
        const observer = weakly((it) => (subscription = result.subscribe(it)));
        result.subscribe(noop);
        send();
        await settle();
        subscription.cancel();
        expect([await isCollected(observer), result.count]).to.eql([true, 1]);
      });

      it('its own callbacks, once it is abandoned, though the source lives on', async () => {
        source.emit(1);
        const mapper = weakly(
          (callback) => {
            const abandoned = merge([create(source).map(callback)]);
            void abandoned.lastEvent;
            abandoned.subscribe(noop).cancel();
          },
          () => {},
        );
        await settle();
        expect([await isCollected(mapper), source.count]).to.eql([true, 0]);
      });
    });
  }

  describe(`tasks and inner events that were replaced, on ${entry}`, () => {
    for (const operator of [mapLatest, resource]) {
      it(`${operator.name} keeps nothing of a task that never settles`, async () => {
        const [source, signals] = [new SubEvent(), []];
        const result = operator(
          source,
          (_, signal) => (signals.push(new WeakRef(signal)), never()),
        );
        result.subscribe(noop);
        const request = weakly((value) => source.emit(value));
        source.emit(2);
        const collected = await areCollected([request, signals[0]]);
        expect([collected, result.count]).to.eql([[true, true], 1]);
      });
    }

    it('resource lets go of an error once it has loaded again', async () => {
      const source = new StateEvent(undefined);
      const result = resource(source, (error) => error && thrower(error)());
      const error = weakly((value) => source.emit(value));
      result.subscribe(noop);
      source.emit(undefined);
      expect([await isCollected(error), result.value.status]).to.eql([true, 'ready']);
    });

    const uses = {
      running: (result) => result.subscribe(noop),
      idle: (result) => void [result.lastEvent, result.ended],
    };
    for (const [state, use] of Object.entries(uses)) {
      it(`a switchLatest that is ${state} lets go of each inner event that it has left`, async () => {
        const selected = new StateEvent(undefined);
        const select = () => weakly((value) => selected.emit(new StateEvent(value)));
        const result = switchLatest(selected, (inner) => inner);
        const left = [select()];
        use(result);
        left.push(select());
        use(result);
        selected.emit(undefined);
        expect(await areCollected(left)).to.eql([true, true]);
        expect(result.hasLastEvent).to.equal(false);
      });
    }

    it('a combine whose start was refused keeps no value beyond its next read', async () => {
      const [source, refusing] = [
        new SubEvent(),
        new main.SubEvent({ onSubscribe: thrower('no') }),
      ];
      const result = combine([source, refusing]);
      const value = weakly((it) => source.emit(it));
      expect(thrownBy(() => result.subscribe(noop))).to.equal('no');
      source.clearHistory();
      expect([result.hasLastEvent, await isCollected(value)]).to.eql([false, true]);
    });
  });
}
