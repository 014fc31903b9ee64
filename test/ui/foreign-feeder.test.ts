import { expect } from 'chai';
import { watch } from 'vue';
import { StateEvent } from '../../src/index.js';
import * as lite from '../../src/lite/index.js';
import { switchLatest } from '../../src/operators/index.js';
import { isCollected, noop, thrower, thrownBy, weakly } from '../helpers/helpers.js';
import { mock } from '../helpers/mock-readable.js';
import { loadCopies, loadSecondCopy } from '../helpers/second-copy.js';
import { mount, useTooLate } from '../helpers/scopes.js';

for (const [origin, entry] of Object.entries({ lite, ...loadCopies() }))
  describe(`a shown source of ${origin}`, () => {
    it('is connected again by a newcomer after cancelAll', () => {
      const state = new entry.StateEvent(1);
      const { shown } = mount(state);
      state.cancelAll();
      state.emit(2);
      expect(shown.value).to.equal(1);
      mount(state);
      state.emit(3);
      expect([shown.value, state.count]).to.eql([3, 1]);
    });

    it('keeps what it shows if a newcomer finds no value', () => {
      const event = new entry.SubEvent().emit(1);
      const { shown } = mount(event);
      event.cancelAll();
      event.clearHistory();
      mount(event);
      expect(shown.value).to.equal(1);
    });

    it('has one subscription if a hook of cancelAll replaces its component', () => {
      const state = new entry.StateEvent(1);
      state.subscribe(noop, { onCancel: () => (first.unmount(), mount(state)) });
      const first = mount(state);
      state.cancelAll();
      mount(state);
      expect(state.count).to.equal(1);
    });

    it('shows each value of nested emits in turn', () => {
      const [state, log] = [new entry.StateEvent(0), []];
      state.subscribe((n) => n === 1 && state.emit(2));
      watch(mount(state).shown, (n) => log.push(n), { flush: 'sync' });
      state.emit(1);
      expect(log).to.eql([1, 2]);
    });

    if (entry !== lite)
      it('shows what its onSubscribe emits', () => {
        const event = new entry.SubEvent({ onSubscribe: () => void event.emit('loaded') });
        expect(mount(event).shown.value).to.equal('loaded');
      });

    it('throws its failure at a read without a subscription', () => {
      const state = new entry.StateEvent(1);
      state.error('lost');
      const shown = useTooLate(state);
      expect(thrownBy(() => shown.value)).to.equal('lost');
    });
  });

describe("a shown operator of an SDK's copy", () => {
  const copy = loadSecondCopy();

  describe('that is a switchLatest of events that do not replay', () => {
    let mail, user, inbox;
    beforeEach(() => {
      mail = {
        ada: new copy.SubEvent(),
        bob: new copy.SubEvent().emit('old'),
        eve: new copy.SubEvent(),
      };
      user = new copy.StateEvent('ada');
      inbox = copy.switchLatest(user, (name) => mail[name]);
    });

    it('gives what lastEvent gives after each switch, also through a view', () => {
      const mounted = [inbox, inbox.distinct()].map(mount);
      const shown = () => mounted.map((each) => each.shown.value);
      for (const [name, expected] of [['bob', 'old'], ['eve'], [null]]) {
        user.emit('ada');
        mail.ada.emit('private');
        expect(shown()).to.eql(['private', 'private']);
        user.emit(name);
        expect(shown()).to.eql([expected, expected]);
      }
      for (const { unmount } of mounted) unmount();
      expect([inbox.count, user.count]).to.eql([0, 0]);
    });

    it('is not taken back by a value that was on its way at the switch', () => {
      inbox.subscribe(() => user.emit(null));
      const { shown } = mount(inbox);
      mail.ada.emit('private');
      expect(shown.value).to.equal(undefined);
    });

    it('fails if its view throws for the new last value', () => {
      const { shown } = mount(inbox.map(thrower('why')));
      user.emit('bob');
      expect(thrownBy(() => shown.value)).to.equal('why');
    });

    it('leaves no subscriber if the switch comes while the component subscribes', () => {
      const names = new copy.KeyedEvent({ start: (key) => void names.emit(key, 'bob') });
      const { shown, unmount } = mount(copy.switchLatest(names.get('me'), (name) => mail[name]));
      unmount();
      expect([shown.value, names.keys()]).to.eql(['old', []]);
    });

    it('lets go of a component that has unmounted', async () => {
      const view = weakly((target) => mount(inbox.map(() => target)).unmount());
      expect([await isCollected(view), inbox.count]).to.eql([true, 0]);
    });
  });

  function finishedTask() {
    const source = new copy.StateEvent(0);
    source.complete();
    let runs = 0;
    return copy.mapLatest(source, () => ++runs);
  }

  it('forgets its value when the last of two components unmounts', () => {
    const task = finishedTask();
    const mounted = [mount(task), mount(task)];
    expect(task.lastEvent).to.equal(1);
    for (const { unmount } of mounted) unmount();
    expect(task.hasLastEvent).to.equal(false);
  });

  it('is started afresh by a switch to it, although another component keeps its end', () => {
    const [task, isOn] = [finishedTask(), new StateEvent(false)];
    mount(task);
    const { shown } = mount(switchLatest(isOn, (on) => (on ? task : undefined)));
    isOn.emit(true);
    expect(shown.value).to.equal(2);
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
