import { expect } from 'chai';
import { StateConsumer, StateEvent, SubEvent } from '../../../src/index.js';
import { debounce, throttle } from '../../../src/operators/index.js';
import { fakeClock } from '../../helpers/fakes.js';
import {
  emitAll,
  isCollected,
  noop,
  record,
  thrower,
  thrownBy,
  weakly,
} from '../../helpers/helpers.js';

for (const operator of [debounce, throttle]) {
  /** What gets through at once, of a burst that starts with `first`. */
  const leading = (first) => (operator === throttle ? [first] : []);

  describe(operator.name, () => {
    let clock;
    beforeEach(() => (clock = fakeClock()));

    it('keeps a state a state, whose first subscriber starts with no delay and no window', () => {
      const state = new StateEvent(0);
      const paced = operator(state, 10);
      expect(paced).to.be.instanceOf(StateConsumer);
      expect(state.emit(1) && paced.value).to.equal(1);
      const log = record(paced);
      expect([log, clock.countTimers()]).to.eql([[1], 0]);
      emitAll(state, 2, 3, 4);
      expect([log, paced.value]).to.eql([[1, ...leading(2)], leading(2)[0] ?? 1]);
      clock.tick(10);
      expect([log.at(-1), record(paced)]).to.eql([4, [4]]);
    });

    it("shows a plain source's last value, but replays it only on request", () => {
      const source = emitAll(new SubEvent({ retain: 2 }), 1, 2);
      const paced = operator(source, 10);
      expect(paced).not.to.be.instanceOf(StateConsumer);
      expect([paced.getHistory(), paced.map(String).getHistory()]).to.eql([[2], ['2']]);
      expect([record(paced), record(paced, { replay: true })]).to.eql([[], [2]]);
      expect(record(operator(emitAll(new SubEvent({ retain: 2, replay: 2 }), 1, 2), 10))).to.eql([
        2,
      ]);
    });

    it('follows the source without subscribers, through views too, and keeps nothing', async () => {
      let time = 0;
      const [source, controller] = [
        new SubEvent({ maxAge: 5, now: () => time }),
        new AbortController(),
      ];
      const boxed = operator(source.takeUntil(controller.signal), 10).map((value) => [value]);
      const payload = weakly((object) => [source.emit(object), boxed.lastEvent]);
      expect(source.emit(2) && boxed.lastEvent)
        .to.eql([2])
        .and.equal(boxed.lastEvent);
      expect(await isCollected(payload)).to.equal(true);
      time = 5;
      expect(boxed.hasLastEvent).to.equal(false);
      expect(source.emit(3) && boxed.lastEvent).to.eql([3]);
      controller.abort();
      expect(boxed.hasLastEvent).to.equal(false);
    });

    it('reads nothing of the source while it has subscribers', () => {
      let reads = 0;
      const paced = operator(new SubEvent({ maxAge: 5, now: () => reads++ }), 10);
      paced.subscribe(noop);
      const before = reads;
      expect([paced.hasLastEvent, reads]).to.eql([false, before]);
    });

    it('has a value while it waits in line for a state', () => {
      const state = new StateEvent(1, { maxSubs: 1 });
      state.subscribe(noop);
      expect(record(operator(state, 10))).to.eql([1]);
    });

    it('gives what is pending at completion, and completes even if a subscriber throws', () => {
      const source = new SubEvent();
      const paced = operator(source, 10);
      paced.subscribe((n) => n === 3 && thrower('oops')());
      const log = record(paced);
      expect(thrownBy(() => emitAll(source, 1, 2, 3).complete())).to.equal('oops');
      expect([log, clock.countTimers()]).to.eql([[...leading(1), 3, 'complete'], 0]);
    });

    it('runs one timer for all its subscribers', () => {
      const source = new SubEvent();
      const paced = operator(source, 10);
      const logs = [record(paced), record(paced)];
      emitAll(source, 1, 2);
      expect(clock.countTimers()).to.equal(1);
      clock.tick(10);
      expect(logs).to.eql(Array(2).fill([...leading(1), 2]));
    });

    it('drops what is pending at a failure', () => {
      const source = new SubEvent();
      const log = record(operator(source, 10));
      emitAll(source, 1, 2).error('lost');
      expect([log, clock.countTimers()]).to.eql([[...leading(1), 'error: lost'], 0]);
    });

    it('takes a delay past 2^31 ms, and undefined as a value', () => {
      const source = new SubEvent();
      const log = record(operator(source, 2 ** 32));
      emitAll(source, 1, undefined);
      clock.tick(2 ** 32 - 1);
      expect(log).to.eql(leading(1));
      clock.tick(1);
      expect(log).to.eql([...leading(1), undefined]);
    });
  });
}
