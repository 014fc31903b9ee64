// What components show as they come and go, driven through Vue's hook.
import { expect } from 'chai';
import { computed, nextTick, ref, watchEffect } from 'vue';
import { StateEvent, SubEvent, SubEventCount } from '../../src/index.js';
import { switchLatest } from '../../src/operators/index.js';
import { useValue } from '../../src/vue/index.js';
import { fakeMicrotasks } from '../helpers/fakes.js';
import { thrower, thrownBy } from '../helpers/helpers.js';
import { mount, useTooLate } from '../helpers/scopes.js';

describe('a shown source of the main entry', () => {
  it('throws at a read if its view throws from the start, and unmounts cleanly', () => {
    const microtasks = fakeMicrotasks();
    const { shown, unmount } = mount(new StateEvent(1).map(thrower('oops')));
    expect(thrownBy(() => shown.value)).to.equal('oops');
    unmount();
    expect(microtasks.flush()).to.eql([]);
  });

  it('does not go back to the replay after a subscriber of onCount has emitted', () => {
    const event = new SubEventCount().emit('old');
    event.onCount.subscribe(() => event.emit('new'));
    expect(mount(event).shown.value).to.equal('new');
  });

  it('has its value for a component that onSubscribe mounts', () => {
    let seen;
    const state = new StateEvent(1, { onSubscribe: () => void (seen = useTooLate(state).value) });
    mount(state);
    expect(seen).to.equal(1);
  });

  it('fails if its view throws on the value that a switch puts in place', () => {
    const selected = new StateEvent(new SubEvent().emit('good'));
    const view = switchLatest(selected, (inner) => inner).map((value) =>
      value === 'bad' ? thrower('oops')() : value,
    );
    const { shown } = mount(view);
    selected.emit(new SubEvent().emit('bad'));
    expect(thrownBy(() => shown.value)).to.equal('oops');
  });

  it('tells a reader of a failure that follows no value', () => {
    const event = new SubEvent();
    const { shown } = mount(event);
    const reader = computed(() => shown.value);
    expect(reader.value).to.equal(undefined);
    event.error('lost');
    expect(thrownBy(() => reader.value)).to.equal('lost');
  });

  for (const [index, which] of ['an earlier', 'a later'].entries()) {
    it(`keeps its view's refs from an emitting effect after ${which} component has left`, () => {
      const [state, factor] = [new StateEvent(0), ref(1)];
      const view = state.map((n) => n * factor.value);
      [mount(view), mount(() => view)][index].unmount();
      let runs = 0;
      watchEffect(() => void state.emit(++runs), { flush: 'sync' });
      factor.value++;
      expect(runs).to.equal(1);
    });
  }

  it('does not call a getter again for a computed of its view that has not changed', async () => {
    const [state, size] = [new StateEvent(0), ref(1)];
    const isLarge = computed(() => size.value > 9);
    let calls = 0;
    mount(() => (calls++, state.map((n) => n > 0 && isLarge.value)));
    state.emit(1);
    size.value++;
    await nextTick();
    expect(calls).to.equal(1);
  });

  it('is only read, and never subscribed to, in a scope that has ended', () => {
    let subscribes = 0;
    const state = new StateEvent(1, { onSubscribe: () => void subscribes++ });
    const shown = useTooLate(state);
    state.emit(2);
    expect([shown.value, subscribes]).to.eql([2, 0]);
  });

  it('is followed outside any scope, with no warning', () => {
    const [state, warnings, { warn }] = [new StateEvent(1), [], console];
    console.warn = (message) => warnings.push(message);
    try {
      const shown = useValue(state);
      state.emit(2);
      expect([shown.value, state.count, warnings]).to.eql([2, 1, []]);
    } finally {
      console.warn = warn;
    }
  });

  it('is refused behind a proxy', () => {
    const proxy = new Proxy(new StateEvent(1), {});
    expect(() => mount(proxy)).to.throw(TypeError, 'Invalid "source". It may be a proxy.');
  });
});
