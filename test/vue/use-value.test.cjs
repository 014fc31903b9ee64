// The basic tests of Vue's `useValue`.
const { deepStrictEqual: same, strictEqual, throws } = require('node:assert');
const { setImmediate } = require('node:timers/promises');
const portable = require('../helpers/portable.cjs');

module.exports = portable((load) => {
  const vue = load('vue');
  const { computed, effectScope, h, nextTick, reactive, ref, shallowRef, watch } = vue;
  const { EventGroup, StateEvent, SubEvent } = load('retained-events');
  const lite = load('retained-events/lite');
  const { combine, mapLatest, resource, switchLatest } = load('retained-events/operators');
  const { useValue } = load('retained-events/vue');

  /** Vue's real renderer, on nodes that are plain objects. */
  const { createApp } = vue.createRenderer({
    createElement: () => ({}),
    createText: () => ({}),
    createComment: () => ({}),
    ...Object.fromEntries(
      'insert remove setText setElementText patchProp parentNode nextSibling'
        .split(' ')
        .map((name) => [name, () => null]),
    ),
  });

  describe(`useValue on Vue ${vue.version}`, () => {
    let scope;
    beforeEach(() => (scope = effectScope()));
    afterEach(() => scope.stop());
    const use = (source) => scope.run(() => useValue(source));

    function changesOf(source) {
      const log = [];
      scope.run(() => watch(source, (value) => log.push(value), { flush: 'sync' }));
      return log;
    }

    it('is a shallow ref that has the value at once, and follows it', () => {
      const [first, second] = [{ n: 1 }, { n: 2 }];
      const [state, event] = [new StateEvent(first), new SubEvent({ retain: 0 })];
      const [shown, last] = [use(state), use(event)];
      const count = computed(() => shown.value.n + (last.value ?? 0));
      same(
        [vue.isRef(shown), shown.value === first, last.value, count.value],
        [true, true, undefined, 1],
      );
      state.emit(second);
      event.emit(10);
      same([shown.value === second, count.value], [true, 12]);
    });

    it('lets go when its scope ends, and keeps the value that it had', () => {
      const state = new StateEvent(1);
      const shown = use(combine([state]).map(String));
      scope.stop();
      state.emit(2);
      same([state.count, shown.value], [0, '1']);
    });

    it('emits at a write, for a StateEvent of either entry or of a subclass', () => {
      for (const Class of [StateEvent, lite.StateEvent, class extends StateEvent {}]) {
        const [state, seen] = [new Class(1), []];
        state.subscribe((value) => seen.push(value));
        const shown = use(state);
        shown.value++;
        same([seen, shown.value], [[1, 2], 2]);
      }
    });

    it('emits at a write of an unchanged value, for which no watcher runs', () => {
      const [state, seen] = [new StateEvent(1), []];
      state.subscribe((value) => seen.push(value));
      const shown = use(state);
      const changes = changesOf(shown);
      shown.value = 1;
      same([seen, changes], [[1, 1], []]);
    });

    it('emits nothing at a write to a property of its value, or at triggerRef', () => {
      const [state, names] = [new StateEvent({ name: 'Ada' }), []];
      state.subscribe(({ name }) => names.push(name));
      const user = use(state);
      const changes = changesOf(() => user.value.name);
      user.value.name = 'Bob';
      same(changes, []);
      vue.triggerRef(user);
      same([names, changes], [['Ada'], ['Bob']]);
    });

    it("is needed, since a state's own value is not reactive, even inside reactive", () => {
      const state = new StateEvent(1);
      const holder = reactive({ state });
      const changes = changesOf(() => holder.state.value);
      state.emit(2);
      same([changes, holder.state === state], [[], true]);
    });

    it('is not read-only to isReadonly, even if it refuses a write', () => {
      strictEqual(vue.isReadonly(use(new StateEvent(1).toConsumer())), false);
    });

    it('refuses a write for anything else', () => {
      const [state, event] = [new StateEvent(1), new SubEvent().emit(1)];
      for (const source of [event, state.toConsumer(), state.map(Number)]) {
        const shown = use(source);
        throws(() => (shown.value = 2), { name: 'TypeError', message: /read-only/ });
        strictEqual(shown.value, 1);
      }
    });

    it('follows the source that a ref or a getter holds, and writes to that one', () => {
      const [a, b] = [new StateEvent('a'), new StateEvent('b')];
      const [held, props] = [ref(a), reactive({ track: { title: a } })];
      const refs = [use(held), use(() => props.track.title)];
      const logs = refs.map(changesOf);
      held.value = b;
      props.track = { title: b };
      a.emit('lost');
      refs[1].value = 'c';
      same(
        [logs, a.count, b.value],
        [
          [
            ['b', 'c'],
            ['b', 'c'],
          ],
          0,
          'c',
        ],
      );
    });

    it('keeps an operator running that the old and the new source are made from', () => {
      let requests = 0;
      const [list, index] = [mapLatest(new StateEvent(1), () => [++requests, 'b']), ref(0)];
      const itemAt = (at) => list.map((items) => items[at]);
      const shown = use(() => itemAt(index.value));
      index.value = 1;
      same([shown.value, requests], ['b', 1]);
    });

    it('throws only at a read while its getter is wrong', () => {
      const [a, b] = [new StateEvent('a'), new StateEvent('b')];
      const held = shallowRef(a);
      const shown = use(held);
      held.value = 5;
      throws(() => shown.value, /Invalid "source": expected an event or a consumer, got 5/);
      held.value = b;
      same([shown.value, a.count], ['b', 0]);
    });

    it('refuses what is no source, at the call', () => {
      for (const wrong of [0, ref(1), () => ({})]) throws(() => use(wrong), /Invalid "source"/);
    });

    it('takes null and undefined for a source without a value, and refuses a write to it', () => {
      const [weight, props] = [new StateEvent(5), reactive({ device: undefined })];
      const shown = use(() => props.device?.weight);
      const changes = changesOf(shown);
      for (const absent of [use(undefined), use(null), use(ref(null)), shown]) {
        strictEqual(absent.value, undefined);
        throws(() => (absent.value = 1), { name: 'TypeError', message: /read-only/ });
      }
      props.device = { weight };
      shown.value++;
      props.device = null;
      same([changes, weight.value, weight.count], [[5, 6, undefined], 6, 0]);
    });

    it('never shows a field beside an old total, not even to a sync watcher', () => {
      const form = new EventGroup({ price: new StateEvent(10), seats: new StateEvent(1) });
      const { price, seats } = form.events;
      const refs = [price, seats, combine([price, seats]).map(([a, b]) => a * b)].map(use);
      const log = changesOf(() => refs.map(({ value }) => value).join());
      form.emitAll({ price: 5, seats: 6 });
      price.emit(1);
      same(log, ['5,6,30', '1,6,6']);
    });

    it('keeps the order of the calls when a sync watcher emits', () => {
      const [state, seen] = [new StateEvent(0), []];
      state.subscribe((value) => seen.push(value));
      const shown = use(state);
      scope.run(() => watch(shown, (n) => n < 3 && state.emit(3), { flush: 'sync' }));
      state.emit(1, { schedule: 'next' }).emit(2);
      same([seen, shown.value], [[0, 1, 2, 3], 3]);
    });

    it('follows a resource, and a switch to nothing', async () => {
      const selected = new StateEvent(new StateEvent('a'));
      const statuses = changesOf(
        use(resource(selected, async () => 1).map(({ status }) => status)),
      );
      const title = use(switchLatest(selected, (inner) => inner));
      const titles = changesOf(title);
      await setImmediate();
      selected.emit(null);
      same([statuses, titles], [['ready', 'loading'], [undefined]]);
    });

    it('keeps its value after completion', () => {
      const state = new StateEvent(1);
      const shown = use(mapLatest(state, String));
      state.emit(2).complete();
      strictEqual(shown.value, '2');
    });

    it('throws the failure of an operator at each read, and runs no task again', () => {
      const [text, requests] = [new StateEvent('1'), []];
      const shown = use(mapLatest(text, (json) => (requests.push(json), JSON.parse(json))));
      text.emit('{').emit('2');
      for (let read = 0; read < 2; read++) throws(() => shown.value, SyntaxError);
      same(requests, ['1', '{']);
    });

    it('gives a failure to onErrorCaptured, and lets go at the unmount', async () => {
      const [state, other, errors] = [new StateEvent(1), new StateEvent(1), []];
      const Child = {
        setup() {
          const refs = [useValue(state), useValue(other)];
          return () => refs.map(({ value }) => value).join();
        },
      };
      const app = createApp({
        setup() {
          vue.onErrorCaptured((error) => !errors.push(error.message));
          return () => h(Child);
        },
      });
      app.mount({});
      state.error(new Error('lost'));
      await nextTick();
      same([errors, other.count], [['lost'], 1]);
      app.unmount();
      strictEqual(other.count, 0);
    });

    it('leaves no subscriber if an async setup goes on after the unmount', async () => {
      const state = new StateEvent(1);
      let shown;
      // What the compiler makes of an `await` in `<script setup>`.
      async function setup() {
        const [promise, restore] = vue.withAsyncContext(setImmediate);
        await promise;
        restore();
        shown = useValue(state);
        return () => null;
      }
      const { info } = console;
      console.info = () => {};
      const app = createApp({ render: () => h(vue.Suspense, () => h({ setup })) });
      app.mount({});
      console.info = info;
      app.unmount();
      await setImmediate();
      await setImmediate();
      same([shown.value, state.count], [1, 0]);
    });

    it('renders on the server with no subscriber, and runs no task there', async () => {
      const state = new StateEvent(7, { onSubscribe: () => strictEqual('subscribed', false) });
      const app = vue.createSSRApp({
        setup() {
          const [shown, request] = [useValue(state), useValue(resource(state, String))];
          return () => h('b', `${shown.value} ${request.value.status}`);
        },
      });
      strictEqual(await load('vue/server-renderer').renderToString(app), '<b>7 loading</b>');
    });
  });
});
