import { expect } from 'chai';
import { watch } from 'vue';
import * as lite from '../../src/lite/index.js';
import { noop, thrownBy } from '../helpers/helpers.js';
import { mock } from '../helpers/mock-readable.js';
import { loadSecondCopy } from '../helpers/second-copy.js';
import { mount, useTooLate } from '../helpers/scopes.js';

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
