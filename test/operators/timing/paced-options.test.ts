import { expect } from 'chai';
import { StateEvent, SubEvent } from '../../../src/index.js';
import * as lite from '../../../src/lite/index.js';
import { debounce, throttle } from '../../../src/operators/index.js';
import { fakeClock } from '../../support/fakes.js';
import { itRejects, noop, record } from '../../support/helpers.js';

/** Emits each of `times` at that time, and returns `value@time` for all that arrives. */
function play(times, derive) {
  const [clock, source, log] = [fakeClock(), new SubEvent(), []];
  derive(source).subscribe((value) => log.push(`${value}@${clock.now}`));
  for (const time of times) {
    clock.tick(time - clock.now);
    source.emit(time);
  }
  clock.runAll();
  return log.join(' ');
}

describe('debounce and throttle without options', () => {
  it('debounce gives nothing until the source pauses', () => {
    expect(play([0, 8, 16, 24, 32, 40], (source) => debounce(source, 10))).to.equal('40@50');
  });

  it('throttle waits again after a held value, and gives one at once after an empty wait', () => {
    expect(play([0, 3, 6, 12, 35], (source) => throttle(source, 10))).to.equal(
      '0@0 6@10 12@20 35@35',
    );
  });
});

describe('a synchronous loop that outlasts the wait', () => {
  it('gets nothing more through throttle or maxWait until a timer can run', () => {
    const [clock, source] = [fakeClock(), new SubEvent()];
    const logs = [record(throttle(source, 10)), record(debounce(source, 10, { maxWait: 20 }))];
    for (const time of [0, 50, 100]) {
      clock.setSystemTime(time);
      source.emit(time);
    }
    expect(logs).to.eql([[0], []]);
    clock.runAll();
    expect(logs).to.eql([[0, 100], [100]]);
  });
});

describe("debounce's maxWait", () => {
  const limited = (source) => debounce(source, 10, { maxWait: 25 });

  it('gives the newest value that long after the first that is held back', () => {
    expect(play([0, 8, 16, 24, 32, 40, 48, 56, 64], limited)).to.equal('24@25 56@57 64@74');
  });

  it('changes nothing for a short burst, and starts anew after it', () => {
    expect(play([0, 5, 20, 28, 36, 44], limited)).to.equal('5@15 44@45');
  });

  it('may equal ms, or be Infinity', () => {
    expect(play([0, 6, 12], (source) => debounce(source, 10, { maxWait: 10 }))).to.equal(
      '6@10 12@22',
    );
    const endless = debounce(new StateEvent(1), 10, { maxWait: Infinity });
    expect(endless.value).to.equal(1);
  });

  it('leaves no timer after a cancel or the end', () => {
    const [clock, source] = [fakeClock(), new SubEvent()];
    const subscription = limited(source).subscribe(noop);
    const log = record(limited(source));
    source.emit(1);
    subscription.cancel();
    source.complete();
    expect([log, clock.countTimers()]).to.eql([[1, 'complete'], 0]);
  });
});

describe("throttle's trailing: false", () => {
  const leading = (source) => throttle(source, 10, { trailing: false });

  it('drops the values inside the window', () => {
    expect(play([0, 1, 9, 10, 15, 30], leading)).to.equal('0@0 10@10 30@30');
  });

  it("keeps the value that passed after the window too, though the state's is newer", () => {
    const [clock, source] = [fakeClock(), new StateEvent(0)];
    const throttled = leading(source);
    const log = record(throttled);
    source.emit(1).emit(2);
    clock.runAll();
    expect([log, throttled.value, source.value]).to.eql([[0, 1], 1, 2]);
  });

  it("gives nothing at completion, and a state's value is the one that passed", () => {
    fakeClock();
    const source = new StateEvent(0);
    const throttled = leading(source);
    const log = record(throttled);
    source.emit(1).emit(2);
    expect(throttled.value).to.equal(1);
    source.complete();
    expect(log).to.eql([0, 1, 'complete']);
  });
});

describe('the options of debounce and throttle', () => {
  const event = new SubEvent();
  // prettier-ignore
  itRejects([
    [() => debounce(event, 10, { maxWait: 9 }), RangeError, 'Invalid "maxWait": expected a number from 10, which is "ms", got 9.'],
    [() => debounce(event, 10, { maxWait: NaN }), RangeError, 'Invalid "maxWait": expected a number from 10, which is "ms", got NaN.'],
    [() => debounce(event, 10, { maxWait: '20' }), TypeError, 'Invalid "maxWait": expected a number from 10, which is "ms", got "20".'],
    [() => throttle(1, 10), TypeError, 'Invalid "source": expected an event or a consumer, got 1.'],
    [() => throttle(event, 10, { trailing: 0 }), TypeError, 'Invalid "trailing": expected true or false, got 0.'],
  ]);
});

describe('the value that a debounce takes from its source', () => {
  it('is mapped again while idle, if the source emits the same object again', () => {
    const cart = { items: 1 };
    const source = new SubEvent().emit(cart);
    const copy = debounce(source, 10).map((value) => ({ ...value }));
    expect(copy.lastEvent).to.eql({ items: 1 });
    cart.items = 2;
    source.emit(cart);
    expect(copy.lastEvent).to.eql({ items: 2 });
  });

  it('is replayed by default, though a lite source that replays has dropped it', () => {
    const source = new lite.SubEvent({ emitLast: true }).emit(1);
    const debounced = debounce(source, 10);
    debounced.subscribe(noop, { emitLast: false });
    source.clearHistory();
    expect(record(debounced)).to.eql([1]);
  });

  it('is dropped without an emit, if a hook clears the source and then subscribes', () => {
    let log;
    const source = new SubEvent({
      onSubscribe() {
        source.clearHistory();
        log = record(debounced);
      },
    }).emit(1);
    const debounced = debounce(source, 10);
    debounced.subscribe(noop);
    expect([log, debounced.hasLastEvent]).to.eql([[], false]);
  });
});
