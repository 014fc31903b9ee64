import { expect } from 'chai';
import { StateEvent, SubEvent } from '../../../src/index.js';
import * as lite from '../../../src/lite/index.js';
import { debounce } from '../../../src/operators/index.js';
import { fakeClock } from '../../helpers/fakes.js';
import { noop, record } from '../../helpers/helpers.js';
import { play } from '../../helpers/timeline.js';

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
