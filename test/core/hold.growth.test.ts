import { expect } from 'chai';
import { getHeapStatistics } from 'node:v8';
import { effectScope } from 'vue';
import { StateEvent } from '../../src/index.js';
import { combine, mapLatest, switchLatest } from '../../src/operators/index.js';
import { useValue } from '../../src/vue/index.js';

function mount(source) {
  const scope = effectScope(true);
  return { shown: scope.run(() => useValue(source)), unmount: () => scope.stop() };
}

function bytesKeptByEach(action, count = 10_000) {
  const heapAfter = (times) => {
    for (let n = 0; n < times; n++) action(n);
    globalThis.gc();
    return getHeapStatistics().used_heap_size;
  };
  const before = heapAfter(2000);
  return (heapAfter(count) - before) / count;
}

function ended() {
  const source = new StateEvent(1);
  source.complete();
  return mapLatest(source, String);
}

describe('a component that stays mounted does not grow', () => {
  const sources = { operator: ended, 'combine of operators': () => combine([ended(), ended()]) };
  for (const [name, create] of Object.entries(sources)) {
    it(`when others come and go beside it, on an ended ${name}`, () => {
      const source = create();
      const staying = mount(source);
      expect(bytesKeptByEach(() => mount(source).unmount())).to.be.below(30);
      expect(String(staying.shown.value)).to.match(/^1/);
    });
  }

  it('when its switchLatest goes through operators that end', () => {
    const selected = new StateEvent(0);
    const staying = mount(switchLatest(selected, ended));
    expect(bytesKeptByEach((n) => selected.emit(n))).to.be.below(30);
    expect(staying.shown.value).to.equal('1');
  });
});
