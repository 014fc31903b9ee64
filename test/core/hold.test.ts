import { expect } from 'chai';
import { effectScope } from 'vue';
import { StateEvent, SubEvent } from '../../src/index.js';
import { combine, debounce, mapLatest, switchLatest } from '../../src/operators/index.js';
import { useValue } from '../../src/vue/index.js';
import { noop, record, thrower, thrownBy } from '../helpers/helpers.js';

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

  it('is kept by each operator of a chain that has failed, until the unmount', () => {
    const query = new StateEvent('good');
    const found = mapLatest(query, (text) => (text === 'bad' ? thrower('lost')() : text));
    const slow = debounce(found, 100);
    const { shown, unmount } = mount(slow);
    query.emit('bad').emit('good');
    expect([thrownBy(() => shown.value), found.ended, slow.ended]).to.eql(['lost', true, true]);
    unmount();
    expect([found.ended, slow.ended]).to.eql([false, false]);
  });

  it('is kept by an input of an input, though the shown operator goes on running', () => {
    const source = new StateEvent(1);
    const operator = mapLatest(source, String);
    const combined = combine([debounce(operator, 100), new StateEvent(0)]);
    const { unmount } = mount(combined);
    source.complete();
    expect([combined.ended, operator.lastEvent]).to.eql([false, '1']);
    unmount();
    expect(operator.hasLastEvent).to.equal(false);
  });

  it('is not kept by an input of a running operator that another subscriber started', () => {
    const source = new StateEvent(1);
    const operator = mapLatest(source, String);
    const combined = combine([operator, new StateEvent(0)]);
    combined.subscribe(noop);
    mount(combined);
    source.complete();
    expect(operator.hasLastEvent).to.equal(false);
  });

  it('is kept by the inner event of a switchLatest only until the next switch', () => {
    const source = new StateEvent(1);
    const operator = mapLatest(source, String);
    const selected = new StateEvent(operator);
    mount(switchLatest(selected, (inner) => inner));
    source.complete();
    expect(operator.lastEvent).to.equal('1');
    selected.emit(null);
    expect(operator.hasLastEvent).to.equal(false);
  });

  const subscribers = {
    'a task': (join) => mapLatest(new StateEvent(0), join),
    "an input's onSubscribe": (join) => mapLatest(new SubEvent({ onSubscribe: join }), String),
  };
  for (const [who, create] of Object.entries(subscribers)) {
    it(`is not kept by an operator that ${who} subscribes to`, () => {
      const source = new StateEvent(1);
      const other = mapLatest(source, String);
      mount(create(() => void other.subscribe(noop)));
      expect(other.lastEvent).to.equal('1');
      source.complete();
      expect(other.hasLastEvent).to.equal(false);
    });
  }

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
