// What components show as they come and go, driven through Vue's hook.
import { expect } from 'chai';
import { computed, effectScope, nextTick, ref, watch, watchEffect } from 'vue';
import { StateEvent, SubEvent, SubEventCount } from '../../src/index.js';
import * as lite from '../../src/lite/index.js';
import { switchLatest } from '../../src/operators/index.js';
import { useValue } from '../../src/vue/index.js';
import { fakeMicrotasks } from '../support/fakes.js';
import { noop, thrower, thrownBy } from '../support/helpers.js';
import { mock } from '../support/mock-readable.js';
import { loadSecondCopy } from '../support/second-copy.js';

function mount(source) {
  const scope = effectScope(true);
  return { shown: scope.run(() => useValue(source)), unmount: () => scope.stop() };
}

/** Calls the hook in a scope that has ended, as an async `setup` can. */
function useTooLate(source) {
  const scope = effectScope(true);
  return scope.run(() => (scope.stop(), useValue(source)));
}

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

describe('a shown foreign source', () => {
  it('is connected again by a newcomer after cancelAll', () => {
    const state = new lite.StateEvent(1);
    const { shown } = mount(state);
    state.cancelAll();
    state.emit(2);
    expect(shown.value).to.equal(1);
    mount(state);
    state.emit(3);
    expect([shown.value, state.count]).to.eql([3, 1]);
  });

  it('keeps what it shows if a newcomer finds no value', () => {
    const event = new lite.SubEvent().emit(1);
    const { shown } = mount(event);
    event.cancelAll();
    event.clearHistory();
    mount(event);
    expect(shown.value).to.equal(1);
  });

  it('has one subscription if a hook of cancelAll replaces its component', () => {
    const state = new lite.StateEvent(1);
    state.subscribe(noop, { onCancel: () => (first.unmount(), mount(state)) });
    const first = mount(state);
    state.cancelAll();
    mount(state);
    expect(state.count).to.equal(1);
  });

  it('shows each value of nested emits in turn', () => {
    const [state, log] = [new lite.StateEvent(0), []];
    state.subscribe((n) => n === 1 && state.emit(2));
    watch(mount(state).shown, (n) => log.push(n), { flush: 'sync' });
    state.emit(1);
    expect(log).to.eql([1, 2]);
  });

  it('shows what its onSubscribe emits', () => {
    const copy = loadSecondCopy();
    const event = new copy.SubEvent({ onSubscribe: () => void event.emit('loaded') });
    expect(mount(event).shown.value).to.equal('loaded');
  });

  it('throws its failure at a read without a subscription', () => {
    const state = new lite.StateEvent(1);
    state.error('lost');
    const shown = useTooLate(state);
    expect(thrownBy(() => shown.value)).to.equal('lost');
  });
});

describe('a shown readable that is written by hand', () => {
  it('is let go at its end, and a newcomer finds its value though it never replays', () => {
    const source = mock(() => false).send(1);
    const { shown } = mount(source);
    source.tell('complete');
    expect(source.observers.size).to.equal(0);
    source.send(2);
    mount(source);
    expect(shown.value).to.equal(2);
  });

  it('is let go if it ends as it is subscribed to', () => {
    let unsubscribes = 0;
    const subscribe = (observer) => (observer.complete(), { unsubscribe: () => unsubscribes++ });
    mount({ ...mock(), subscribe });
    expect(unsubscribes).to.equal(1);
  });

  it('is not heard through a subscription that was given up', () => {
    const source = mock().send(1);
    const first = mount(source);
    const [stale] = source.observers;
    first.unmount();
    const { shown } = mount(source);
    stale.next('stale');
    stale.error('stale');
    expect(shown.value).to.equal(1);
  });

  it('stays failed if it completes while the components hear of its failure', () => {
    const source = mock();
    const { shown, unmount } = mount(source);
    const hasFailed = () => {
      try {
        return void shown.value;
      } catch {
        return true;
      }
    };
    watch(hasFailed, () => source.tell('complete'), { flush: 'sync' });
    source.tell('error', 'lost');
    unmount();
    const late = useTooLate(source);
    expect(thrownBy(() => late.value)).to.equal('lost');
  });

  it('is let go if a newcomer connected it again inside a subscribe that ended', () => {
    const source = mock();
    const { subscribe } = source;
    let inner;
    source.subscribe = (observer) => {
      source.subscribe = subscribe;
      observer.complete();
      inner = mount(source);
      return { unsubscribe: noop };
    };
    mount(source).unmount();
    expect(source.observers.size).to.equal(1);
    inner.unmount();
    expect(source.observers.size).to.equal(0);
  });

  it('is not started again by a newcomer while a component shows its failure', () => {
    const source = mock();
    mount(source);
    source.tell('error', 'lost');
    const { shown } = mount(source);
    expect([thrownBy(() => shown.value), source.calls]).to.eql(['lost', 1]);
  });
});
