import { expect } from 'chai';
import { getHeapStatistics } from 'node:v8';
import { describeOnBoth } from '../helpers/entries.js';
import { isCollected, noop, weakly } from '../helpers/helpers.js';

describeOnBoth('limits: what is let go can be collected', ({ SubEvent, isMain, itOnMain }) => {
  it('a cancelled callback, observer, thisArg and hook, with the handle still held', async () => {
    const event = new SubEvent();
    const handles = [];
    const uses = [
      [(callback) => event.subscribe(callback), () => {}],
      [(observer) => event.subscribe(observer, { name: 'a' })],
      [(onCancel) => event.subscribe(noop, { onCancel, name: 'a' }), () => {}],
    ];
    if (isMain) uses.push([(thisArg) => event.subscribe(noop, { thisArg })]);
    const refs = uses
      .splice(0)
      .map(([use, target]) => weakly((it) => handles.push(use(it)), target));
    event.emit(1);
    expect(await isCollected(refs[0])).to.equal(false);
    for (const handle of handles) handle.cancel();
    for (const ref of refs) expect(await isCollected(ref)).to.equal(true);
    expect(handles).to.have.length(isMain ? 4 : 3);
  });

  it("an event and its other subscribers, when only a cancelled one's handle is held", async () => {
    let handle;
    const use = (callback) => {
      const event = new SubEvent();
      handle = [callback, noop, callback].map((each) => event.subscribe(each))[1];
      handle.cancel();
    };
    const ref = weakly(use, () => {});
    expect([await isCollected(ref), handle.live]).to.eql([true, false]);
  });

  it('the records of subscribers that come and go', () => {
    const event = new SubEvent();
    const heapAfter = (times) => {
      for (let n = 0; n < times; n++) event.subscribe(noop).cancel();
      globalThis.gc();
      return getHeapStatistics().used_heap_size;
    };
    const before = heapAfter(2000);
    expect((heapAfter(20_000) - before) / 20_000).to.be.below(20);
    expect(event.count).to.equal(0);
  });

  const drops = {
    'a later one': [{}, (event) => event.emit(1)],
    'a full history': [{ retain: 3 }, (event) => event.emit(1).emit(2).emit(3)],
    'retain 0': [{ retain: 0 }, noop],
    'maxAge 0': [{ maxAge: 0 }, noop],
    'clearHistory, with the default retention': [{}, (event) => event.clearHistory()],
    clearHistory: [{ retain: 3 }, (event) => event.clearHistory()],
  };
  for (const [cause, [options, drop]] of Object.entries(drops)) {
    const itWherePossible = Object.keys(options).length === 0 ? it : itOnMain;
    itWherePossible(`a payload dropped by ${cause}`, async () => {
      const event = new SubEvent(options);
      const ref = weakly((payload) => event.emit(payload, {}));
      drop(event);
      expect([await isCollected(ref), event.ended]).to.eql([true, false]);
    });
  }
});
