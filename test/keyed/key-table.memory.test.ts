import { expect } from 'chai';
import { debounce } from '../../src/operators/index.js';
import { describeOnBoth } from '../helpers/entries.js';
import { fakeClock, hideGlobals } from '../helpers/fakes.js';
import { isCollected, nextTurn, noop, record, weakly } from '../helpers/helpers.js';
import { loggedKeys } from '../helpers/keyed.js';
import { heapUsed } from '../overall/load/heap.cjs';

/** Collects the garbage, and lets the callbacks of each `FinalizationRegistry` run. */
async function collect() {
  for (let round = 0; round < 3; round++) {
    await nextTurn();
    globalThis.gc();
  }
}

/**
 * The bytes that stay after 200,000 keys have been used. The keys come in batches, because V8 does not
 * shrink a `WeakMap` at a collection, so the library's maps keep the room of their largest size.
 */
async function bytesLeftBy(use) {
  await collect();
  const before = heapUsed();
  for (let batch = 0; batch < 20; batch++) {
    for (let index = 0; index < 10_000; index++) use(`key ${batch} ${index}`);
    await nextTurn();
    globalThis.gc();
  }
  await collect();
  return heapUsed() - before;
}

describeOnBoth('the memory of a KeyedEvent', ({ KeyedEvent, isMain, itOnMain }) => {
  // An entry that stayed for each key would take more than 100 bytes, or 20 MB in all.
  const MOST_BYTES = 3_000_000;

  it('has nothing of 200,000 keys that were started and stopped', async () => {
    const keyed = new KeyedEvent({ start: (key) => void keyed.emit(key, [key]) });
    expect(await bytesLeftBy((key) => keyed.get(key).once(noop))).to.be.below(MOST_BYTES);
    expect(keyed.keys()).to.eql([]);
  });

  it('has nothing of 200,000 keys that were read, emitted on and cleared', async () => {
    const keyed = new KeyedEvent();
    const use = (key) => (keyed.get(key), keyed.emit(key, [key]).clearHistory(key));
    expect(await bytesLeftBy(use)).to.be.below(MOST_BYTES);
    expect(keyed.keys()).to.eql([]);
  });

  it('stays level without FinalizationRegistry', async () => {
    hideGlobals('FinalizationRegistry');
    const keyed = new KeyedEvent();
    expect(await bytesLeftBy((key) => keyed.get(key))).to.be.below(2 * MOST_BYTES);
    expect(keyed.keys()).to.eql([]);
  });

  itOnMain('stays level while values expire', async () => {
    let time = 0;
    const keyed = new KeyedEvent({ maxAge: 10, now: () => time });
    expect(await bytesLeftBy((key) => keyed.emit(key, time++))).to.be.below(MOST_BYTES);
    expect(keyed.keys()).to.have.length(10);
  });

  it('lets go of an unused key without a further call', async () => {
    const keyed = new KeyedEvent({ start: noop });
    const key = weakly((object) => keyed.get(object).subscribe(noop).cancel());
    await collect();
    expect([await isCollected(key), keyed.keys()]).to.eql([true, []]);
  });

  it('is freed as a whole, even if a key leads back to it', async () => {
    const owner = weakly((client) => {
      client.keyed = new KeyedEvent();
      client.keyed.emit(client, 1).get(client).subscribe(noop);
    });
    expect(await isCollected(owner)).to.equal(true);
  });

  it('keeps a subscriber, a value and a lingering key that nobody else holds', async () => {
    const clock = fakeClock();
    const [{ keyed, log }, plain] = [loggedKeys(KeyedEvent, { linger: 10 }), new KeyedEvent()];
    const logs = [keyed, plain].map((each) => record(each.get('a')));
    keyed.get('b').subscribe(noop).cancel();
    plain.emit('b', 2);
    await collect();
    for (const each of [keyed, plain]) each.emit('a', 1);
    clock.tick(10);
    expect([...logs, plain.get('b').lastEvent, log]).to.eql([[1], [1], 2, ['+a', '+b', '-b']]);
  });

  const keepers = {
    consumer: (consumer) => consumer,
    operator: (consumer) => debounce(consumer, 1),
    'copy of the consumer': (consumer) => new consumer.constructor(consumer),
    ...(isMain && { view: (consumer) => consumer.map((value) => value) }),
  };
  for (const [title, keep] of Object.entries(keepers)) {
    it(`shares a key with a kept ${title}, across a collection and a sweep`, async () => {
      const { keyed, log } = loggedKeys(KeyedEvent);
      const [kept, idle] = [keep(keyed.get('a')), keep(keyed.get('b'))];
      kept.subscribe(noop).cancel();
      await collect();
      for (let key = 0; key < 1000; key++) keyed.get(key);
      const logs = [record(kept), record(keyed.get('a'))];
      keyed.emit('a', 1).complete();
      for (const each of logs) expect(each).to.eql([1, 'complete']);
      expect([log, idle.ended]).to.eql([['+a', '-a', '+a', '-a'], true]);
    });
  }

  it('works on an engine without WeakRef', () => {
    hideGlobals('WeakRef', 'FinalizationRegistry');
    const { keyed, log } = loggedKeys(KeyedEvent);
    const consumers = Array.from({ length: 200 }, (_, key) => keyed.get(key));
    const seen = record(consumers[0]);
    keyed.emit(0, 'a').complete();
    expect([seen, log]).to.eql([
      ['a', 'complete'],
      ['+0', '-0'],
    ]);
    expect(consumers.every((it, key) => it.ended && it === keyed.get(key))).to.equal(true);
  });
});
