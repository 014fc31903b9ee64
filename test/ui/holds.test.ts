import { expect } from 'chai';
import { effectScope } from 'vue';
import { StateEvent } from '../../src/index.js';
import { combine, mapLatest, switchLatest } from '../../src/operators/index.js';
import { useValue } from '../../src/vue/index.js';
import { record } from '../support/helpers.js';

function mount(source) {
  const scope = effectScope(true);
  return { shown: scope.run(() => useValue(source)), unmount: () => scope.stop() };
}

describe('the end of an operator that a component shows', () => {
  it('is repeated to a new switchLatest that starts on the operator', () => {
    let runs = 0;
    const source = new StateEvent(1);
    const operator = mapLatest(source, () => ++runs);
    const render = () => mount(switchLatest(new StateEvent(0), () => operator));
    render();
    source.complete();
    expect([render().shown.value, runs]).to.eql([1, 1]);
  });

  it('is not kept for a component that left before the end', () => {
    const source = new StateEvent(1);
    const operator = mapLatest(source, String);
    const combined = combine([operator]);
    const { unmount } = mount(combined);
    record(combined);
    unmount();
    expect(operator.lastEvent).to.equal('1');
    source.complete();
    expect(operator.hasLastEvent).to.equal(false);
  });
});
