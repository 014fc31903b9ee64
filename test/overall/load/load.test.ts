import { expect } from 'chai';
import { getHeapStatistics } from 'node:v8';
import { SubEvent } from '../../../src/index.js';
import { fakeMicrotasks } from '../../helpers/fakes.js';
import { abortListeners, nextTurn, noop, record, thrownBy } from '../../helpers/helpers.js';
import createFillers from './fillers.cjs';
import { heapUsed } from './heap.cjs';

describe('under load', () => {
  before(() => {
    // The limit counts the young generation too, whose size depends on the Node version.
    expect(getHeapStatistics().heap_size_limit, 'a 512 MB heap').to.be.below(720 * 2 ** 20);
  });

  for (const [what, fill] of Object.entries(createFillers(SubEvent))) {
    it(`memory grows linearly from 100,000 to 1,000,000 ${what}`, async () => {
      const perItem = [];
      for (const count of [100_000, 1_000_000]) {
        const before = heapUsed();
        const found = await fill(count, () => perItem.push((heapUsed() - before) / count));
        expect(found).to.equal(count);
      }
      // An array may have up to half its length to spare.
      expect(perItem[1]).to.be.within(1, 1.5 * perItem[0]);
    });
  }

  it('a chain of 900,000 nested emits completes', () => {
    const event = new SubEvent<number>();
    let calls = 0;
    event.subscribe((n) => calls++ === n && n < 900_000 && event.emit(n + 1));
    expect([event.emit(0).lastEvent, calls]).to.eql([900_000, 900_001]);
  });

  it('so does one whose subscriber leaves and joins again at each emit', () => {
    const event = new SubEvent<number>();
    event.subscribe(noop);
    const arm = () => event.once((n) => n < 900_000 && arm() && event.emit(n + 1));
    arm();
    expect([event.emit(0).lastEvent, event.count]).to.eql([900_000, 1]);
  });

  it('a line of 500,000 behind maxSubs is served one by one', () => {
    const event = new SubEvent<number>({ maxSubs: 2 });
    let inOrder = 0;
    event.subscribe(noop);
    for (let i = 0; i < 500_000; i++) event.once((n) => n === i && inOrder++);
    for (let n = 0; n < 500_000; n++) event.emit(n);
    expect([inOrder, event.count]).to.eql([500_000, 1]);
  });

  it('a runaway loop that emits twice per event is refused, and the event stays usable', () => {
    const event = new SubEvent();
    let calls = 0;
    const loop = event.subscribe(() => ++calls && event.emit(1).emit(2));
    expect(String(thrownBy(() => event.emit(0)))).to.match(/^RangeError: Feedback loop/);
    loop.cancel();
    const seen = record(event);
    event.emit(3);
    expect([calls, seen]).to.eql([1_000_001, [3]]);
  });

  it('so is one that emits twice and deferred', () => {
    const event = new SubEvent();
    let calls = 0;
    event.subscribe(
      () => ++calls && event.emit(1, { schedule: 'next' }).emit(2, { schedule: 'async' }),
    );
    const microtasks = fakeMicrotasks();
    event.emit(0);
    expect(microtasks.flush().map(String)).to.match(/^RangeError: Feedback loop[^,]*$/);
    expect(calls).to.equal(1_000_001);
  });

  it('the heap is flat after 3 million subscribe-and-cancel cycles', () => {
    const [event, { signal }] = [new SubEvent().emit(1), new AbortController()];
    const options = [undefined, { emitLast: true }, { signal, name: 'a' }];
    const cycle = (count) => {
      for (let i = 0; i < count; i++) event.subscribe(noop, options[i % 3]).cancel();
      return heapUsed();
    };
    event.subscribe(noop, { signal });
    const warm = cycle(100_000);
    // One byte a cycle would be three times this.
    expect(cycle(3_000_000) - warm).to.be.below(1_000_000);
  });

  it('10,000 subscriptions share one abort listener, cause no warning and leave none', async () => {
    const [controller, warnings] = [new AbortController(), []];
    const { signal } = controller;
    const onWarning = (warning) => warnings.push(warning);
    process.on('warning', onWarning);
    const events = Array.from({ length: 100 }, () => new SubEvent());
    for (let i = 0; i < 10_000; i++) events[i % 100].subscribe(noop, { signal });
    const state = () => [events.reduce((sum, { count }) => sum + count, 0), abortListeners(signal)];
    expect(state()).to.eql([10_000, 1]);
    controller.abort();
    await nextTurn();
    process.off('warning', onWarning);
    expect([state(), warnings]).to.eql([[0, 0], []]);
  });
});

describe('limits: an iterator', () => {
  it('its bufferSize is 1,000,000 by default', () => {
    const event = new SubEvent();
    event.iterate();
    for (let n = 0; n < 1_000_000; n++) event.emit(n);
    expect([event.count, event.emit(0).count]).to.eql([1, 0]);
  });
});
