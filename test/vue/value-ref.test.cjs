// Tests Vue's `useValue` inside effects, with getters, on the server, and for leaks.
const { deepStrictEqual: same, strictEqual, throws } = require('node:assert');
const { setImmediate } = require('node:timers/promises');
const portable = require('../helpers/portable.cjs');
const { mount, survivorsOf, uncaughtDuring } = require('../helpers/vue.cjs');

module.exports = portable((load) => {
  const vue = load('vue');
  const { computed, effectScope, h, nextTick, ref, shallowRef, watch, watchEffect } = vue;
  const main = load('retained-events');
  const { StateEvent, SubEvent } = main;
  const lite = load('retained-events/lite');
  const { combine, resource, switchLatest } = load('retained-events/operators');
  const { useValue } = load('retained-events/vue');
  const { renderToString } = load('vue/server-renderer');

  describe(`useValue in apps on Vue ${vue.version}`, () => {
    let scope;
    beforeEach(() => (scope = effectScope()));
    afterEach(() => scope.stop());
    const use = (source) => scope.run(() => useValue(source));

    describe('keeps the running effect from tracking', () => {
      /** Each route gets a function that reads a ref, and returns what the effect is to do. */
      const routes = {
        'a subscriber, at a write'(touch) {
          const state = new StateEvent(0);
          state.subscribe(touch);
          const shown = use(state);
          return () => (shown.value = 1);
        },
        'a getter, at a write'(touch) {
          const state = new StateEvent(0);
          const shown = use(() => (touch(), state));
          return () => (shown.value = 1);
        },
        'a getter, at the call': (touch) => () => use(() => (touch(), new StateEvent(0))),
        'a hook, at the call': (touch) => () => use(new StateEvent(0, { onSubscribe: touch })),
        'a task, at the call': (touch) => () => use(resource(new StateEvent(0), touch)),
        'a view, at a read': (touch) => () => use(new StateEvent(0).map(touch)).value,
        'a view, at an emit'(touch) {
          const state = new StateEvent(0);
          use(state.map(touch));
          return () => state.emit(1);
        },
        'a hook, at the end of a scope'(touch) {
          const inner = effectScope();
          inner.run(() => useValue(new StateEvent(0, { onCancel: touch })));
          return () => inner.stop();
        },
        'hooks, at a read that switches sources'(touch) {
          const held = shallowRef(new StateEvent(0, { onCancel: touch }));
          const shown = use(held);
          held.value = new StateEvent(0, { onSubscribe: touch });
          return () => shown.value;
        },
      };
      for (const [title, prepare] of Object.entries(routes)) {
        it(title, async () => {
          const other = ref(0);
          let [runs, touches] = [0, 0];
          const act = prepare(() => void (touches++, other.value));
          scope.run(() => watchEffect(() => (runs++, act())));
          await nextTick();
          const runsBefore = runs;
          other.value++;
          await nextTick();
          same([runs - runsBefore, touches > 0], [0, true]);
        });
      }
    });

    it('sends one request for each prop that an effect writes, though the task counts in a ref', async () => {
      const [state, prop, busy] = [new StateEvent(0), ref(1), ref(0)];
      use(resource(state, () => busy.value++));
      const id = use(state);
      scope.run(() => watchEffect(() => (id.value = prop.value)));
      await setImmediate();
      busy.value += 10;
      id.value = 5;
      await setImmediate();
      same([state.value, busy.value], [5, 13]);
    });

    it("leaves an effect that calls emit to track what the state's subscribers read", async () => {
      const [state, other] = [new StateEvent(0), ref(0)];
      let runs = 0;
      state.subscribe(() => other.value);
      use(state);
      scope.run(() => watchEffect(() => state.emit(++runs)));
      other.value++;
      await nextTick();
      strictEqual(runs, 2);
    });

    it('does not run an effect again for its own write', async () => {
      const count = use(new StateEvent(0));
      scope.run(() => watchEffect(() => count.value++));
      await nextTick();
      strictEqual(count.value, 1);
    });

    it('follows a ref that the function of a view reads, also if it does so only later', async () => {
      const [users, id] = [new StateEvent([]), ref(1)];
      const name = use(() => users.map((all) => all.find((user) => user.id === id.value)?.name));
      const later = new SubEvent();
      const letter = use(() => later.map((text) => text[id.value]));
      users.emit([
        { id: 1, name: 'first' },
        { id: 2, name: 'second' },
      ]);
      later.emit('abc');
      same([name.value, letter.value], ['first', 'b']);
      id.value = 2;
      same([name.value, letter.value], ['second', 'c']);
      await nextTick();
      same([users.count, later.count], [1, 1]);
    });

    it('tells its readers of a ref that the function of a view has read only at an emit', () => {
      const [users, id] = [new StateEvent([]), ref(0)];
      const name = use(() => users.map((all) => all.find((_, index) => index === id.value)));
      const label = computed(() => name.value);
      users.emit(['first', 'second']);
      strictEqual(label.value, 'first');
      id.value = 1;
      strictEqual(label.value, 'second');
    });

    it('runs the function of a view once for an emit, though it writes a ref that it reads', () => {
      const [event, calls] = [new SubEvent(), ref(0)];
      use(() => event.map(() => calls.value++));
      event.emit(1);
      strictEqual(calls.value, 1);
    });

    it('goes on tracking a view after a server render has emitted on its source', async () => {
      const [users, id] = [new StateEvent([]), ref(0)];
      const name = use(() => users.map((all) => all.find((_, index) => index === id.value)));
      const setup = () => (users.emit(['first', 'second']), () => '');
      await renderToString(vue.createSSRApp({ setup }));
      id.value = 1;
      strictEqual(name.value, 'second');
    });

    describe('follows a ref that the function of a view first reads', () => {
      const users = ['first', 'second'];
      /** Each returns a source that comes to hold `users`, and may return what makes it do so. */
      const routes = {
        'in the replay of a task that returns at once': () => [
          resource(new StateEvent(0), () => users).map(({ value }) => value ?? []),
        ],
        'in the replay of what onSubscribe has emitted'() {
          const event = new StateEvent([], { onSubscribe: () => event.count || event.emit(users) });
          return [event];
        },
        'for a value that a switch puts in place'() {
          const selected = new StateEvent(new StateEvent([]));
          const inner = new SubEvent().emit(users);
          return [switchLatest(selected, (event) => event), () => selected.emit(inner)];
        },
      };
      for (const [title, create] of Object.entries(routes)) {
        it(title, () => {
          const [[source, fill], id] = [create(), ref(0)];
          const name = use(() => source.map((all) => all.find((_, index) => index === id.value)));
          fill?.();
          strictEqual(name.value, 'first');
          id.value = 1;
          strictEqual(name.value, 'second');
        });
      }
    });

    it("does not call a getter again for a ref that only its source's task or hook reads", async () => {
      const other = ref(0);
      let calls = 0;
      const state = new StateEvent(0, { onSubscribe: () => other.value });
      use(() => (calls++, resource(state, () => other.value).map(String)));
      other.value++;
      await nextTick();
      strictEqual(calls, 1);
    });

    it('sends one request when one render changes two props', async () => {
      const [requests, given] = [[], shallowRef({ org: 'a', repo: 'x' })];
      const Child = {
        props: ['org', 'repo'],
        setup(props) {
          const load = (path) => requests.push(path);
          const shown = useValue(() =>
            resource(new StateEvent(`${props.org}/${props.repo}`), load),
          );
          return () => shown.value.status;
        },
      };
      const app = mount(vue, { render: () => h(Child, given.value) });
      given.value = { org: 'b', repo: 'y' };
      await setImmediate();
      app.unmount();
      same(requests, ['a/x', 'b/y']);
    });

    it('sends a request for each of two changed props if a sync watcher reads the ref', async () => {
      const [requests, given] = [[], shallowRef({ org: 'a', repo: 'x' })];
      const Child = {
        props: ['org', 'repo'],
        setup(props) {
          const load = (path) => requests.push(path);
          const shown = useValue(() =>
            resource(new StateEvent(`${props.org}/${props.repo}`), load),
          );
          watch(shown, () => {}, { flush: 'sync' });
          return () => shown.value.status;
        },
      };
      const app = mount(vue, { render: () => h(Child, given.value) });
      given.value = { org: 'b', repo: 'y' };
      await setImmediate();
      app.unmount();
      same(requests, ['a/x', 'b/x', 'b/y']);
    });

    it('switches at the flush if nobody reads', async () => {
      const [a, b] = [new StateEvent('a'), new StateEvent('b')];
      const held = shallowRef(a);
      use(held);
      held.value = b;
      await nextTick();
      same([a.count, b.count], [0, 1]);
    });

    it('keeps a computed current after a switch to a source with the same value', () => {
      const [a, b] = [new StateEvent(0), new StateEvent(0)];
      const held = shallowRef(a);
      const shown = use(held);
      const copy = computed(() => shown.value);
      strictEqual(copy.value, 0);
      held.value = b;
      strictEqual(copy.value, 0);
      b.emit(1);
      strictEqual(copy.value, 1);
    });

    it('ends on the last source if a hook switches during a switch', () => {
      const [a, c, held] = [new StateEvent('a'), new StateEvent('c'), shallowRef()];
      const b = new StateEvent('b', { onSubscribe: () => ((held.value = c), shown.value) });
      held.value = a;
      const shown = use(held);
      held.value = b;
      same([shown.value, a.count, b.count, c.count], ['c', 0, 0, 1]);
      scope.stop();
      strictEqual(c.count, 0);
    });

    it('leaves no computed on a value that it saw only in the middle of an emit', () => {
      const state = new StateEvent(0);
      const [first, second] = [use(state), use(state.map(Number))];
      const copy = computed(() => second.value);
      const undo = (n) => n === 1 && copy.value === 1 && state.emit(0);
      scope.run(() => watch(first, undo, { flush: 'sync' }));
      state.emit(1);
      same([state.value, copy.value], [0, 0]);
    });

    for (const [entry, { StateEvent }] of Object.entries({ main, lite })) {
      it(`updates a second component though a sync watcher of the first throws, on ${entry}`, async () => {
        const [state, seen] = [new StateEvent(0), []];
        const fail = () => {
          throw new Error('watcher');
        };
        const First = { setup: () => (watch(useValue(state), fail, { flush: 'sync' }), () => '') };
        const Second = {
          setup() {
            const shown = useValue(state);
            return () => String(seen.push(shown.value));
          },
        };
        const app = mount(vue, { render: () => h('div', [h(First), h(Second)]) });
        app.config.warnHandler = () => {};
        const errors = await uncaughtDuring(() => state.emit(1));
        app.unmount();
        same({ seen, errors }, { seen: [0, 1], errors: ['watcher'] });
      });
    }

    it('emits at a write to a hand-written state', () => {
      const inner = new StateEvent(1);
      const shown = use({
        get value() {
          return inner.value;
        },
        get lastEvent() {
          return inner.value;
        },
        hasLastEvent: true,
        subscribe: (observer, options) => inner.subscribe(observer, options),
        emit: (value) => inner.emit(value),
        toConsumer: () => inner.toConsumer(),
      });
      shown.value++;
      same([inner.value, shown.value], [2, 2]);
    });

    it('gives onUnmounted the last value, and does not call the getter again', async () => {
      let [calls, last] = [0];
      function setup() {
        const shown = useValue(() => (calls++, resource(new StateEvent(1), async () => 7)));
        vue.onUnmounted(() => (last = shown.value.value));
        return () => shown.value.status;
      }
      const app = mount(vue, { setup });
      await setImmediate();
      app.unmount();
      same([last, calls], [7, 1]);
    });

    it('tracks only the refs that a view has read for the newest value', async () => {
      const [index, refs] = [new StateEvent(0), [ref('a'), ref('b')]];
      let calls = 0;
      use(() => (calls++, index.map((at) => refs[at]?.value)));
      index.emit(1).emit(2);
      refs[1].value = 'changed';
      await nextTick();
      strictEqual(calls, 1);
    });

    it('still emits at a write after its scope has ended', () => {
      const state = new StateEvent(1);
      const [shown, derived] = [use(state), use(state.map(Number))];
      scope.stop();
      shown.value = 2;
      throws(() => (derived.value = 3), /read-only/);
      same([state.value, shown.value], [2, 1]);
    });

    it("lets triggerRef tell a state's watchers of an object that was changed in place", () => {
      const [state, lengths] = [new StateEvent([]), []];
      const list = use(state);
      scope.run(() => watch(list, ({ length }) => lengths.push(length), { flush: 'sync' }));
      list.value.push(1);
      state.emit(state.value);
      same(lengths, []);
      vue.triggerRef(list);
      same([vue.isShallow(list), lengths], [true, [1]]);
    });

    it('renders a computed on the server from what was emitted in onServerPrefetch', async () => {
      const state = new StateEvent([]);
      function setup() {
        const items = useValue(state);
        const count = computed(() => items.value.length);
        strictEqual(count.value, 0);
        vue.onServerPrefetch(async () => state.emit(['a', 'b']));
        return () => h('p', `${count.value}: ${items.value}`);
      }
      same([await renderToString(vue.createSSRApp({ setup })), state.count], ['<p>2: a,b</p>', 0]);
    });

    for (const [when, wait] of Object.entries({ 'at once': false, later: true })) {
      it(`renders chained computeds on the server from what onServerPrefetch emits ${when}`, async () => {
        const state = new StateEvent(1);
        function setup() {
          const refs = [useValue(state), useValue(state.map(Number))];
          const doubles = refs.map((shown) => computed(() => shown.value * 2));
          const texts = doubles.map((double) => computed(() => `${double.value}!`));
          const read = () => texts.map(({ value }) => value).join();
          strictEqual(read(), '2!,2!');
          vue.onServerPrefetch(async () => {
            if (wait) await setImmediate().then(read);
            state.emit(5);
          });
          return () => h('p', read());
        }
        strictEqual(await renderToString(vue.createSSRApp({ setup })), '<p>10!,10!</p>');
      });
    }

    it('lets a server render wait for a timer while a sync watcher reads the ref', async () => {
      const changes = [];
      function setup() {
        const shown = useValue(new StateEvent(1));
        const copy = computed(() => shown.value);
        for (const source of [shown, copy, computed(() => copy.value)]) {
          watch(source, (value) => changes.push(value), { flush: 'sync' });
        }
        vue.onServerPrefetch(setImmediate);
        return () => h('p', shown.value);
      }
      same([await renderToString(vue.createSSRApp({ setup })), changes], ['<p>1</p>', []]);
    });

    it('runs no watcher on the server, at an emit or at a write', async () => {
      const [state, changes] = [new StateEvent(1), []];
      function setup() {
        const shown = useValue(state);
        watch(shown, (value) => changes.push(value), { flush: 'sync' });
        state.emit(2);
        shown.value = 3;
        return () => h('p', shown.value);
      }
      same([await renderToString(vue.createSSRApp({ setup })), changes], ['<p>3</p>', []]);
    });

    it('gives a failure under a watcher of a getter to onErrorCaptured', async () => {
      const [state, errors] = [new StateEvent(1), []];
      const Child = {
        setup() {
          const shown = useValue(state);
          watch(() => shown.value, String);
          return () => '';
        },
      };
      const app = mount(vue, {
        setup() {
          vue.onErrorCaptured((error) => !errors.push(error.message));
          return () => h(Child);
        },
      });
      state.error(new Error('lost'));
      await setImmediate();
      app.unmount();
      same(errors, ['lost']);
    });

    if (!/^3\.[34]\./.test(vue.version)) {
      it('keeps a computed current on the server that was made after setup', async () => {
        const state = new StateEvent(1);
        function setup() {
          const shown = useValue(state);
          let double;
          vue.onServerPrefetch(async () => {
            double = computed(() => shown.value * 2);
            state.emit(double.value);
          });
          return () => h('p', double.value);
        }
        strictEqual(await renderToString(vue.createSSRApp({ setup })), '<p>4</p>');
      });
    }

    describe('lets the garbage collector have', () => {
      const kinds = {
        'a state': (value) => new StateEvent(value),
        "a state of lite's": (value) => new lite.StateEvent(value),
        'a view': (value) => new StateEvent(value).map((same) => same),
        'an operator': (value) => combine([new StateEvent(value)]).map(([first]) => first),
      };
      const forms = {
        'a ref': (held) => held,
        'a getter': (held) => () => held.value,
      };

      function fill(held, create) {
        const value = {};
        held.value = create(value);
        return { source: new WeakRef(held.value), value: new WeakRef(value) };
      }

      for (const [kind, create] of Object.entries(kinds)) {
        for (const [form, wrap] of Object.entries(forms)) {
          it(`${kind} and its value, once ${form} gives another source`, async () => {
            const held = shallowRef();
            const old = fill(held, create);
            const shown = use(wrap(held));
            same([typeof shown.value, await survivorsOf(old)], ['object', ['source', 'value']]);
            held.value = create(1);
            same([await survivorsOf(old), shown.value], [[], 1]);
          });
        }

        const all = { ...forms, directly: (held) => held.value };
        all['a computed'] = (held) => computed(() => held.value);
        for (const [form, wrap] of Object.entries(all)) {
          it(`all that an ended ref of ${kind} does not need (given: ${form})`, async () => {
            const [shown, old] = (() => {
              const held = shallowRef();
              const old = fill(held, create);
              return [use(wrap(held)), old];
            })();
            scope.stop();
            // A writable ref needs its state, since a write after the scope still emits.
            const needed = kind.startsWith('a state') ? ['source', 'value'] : ['value'];
            same([await survivorsOf(old), typeof shown.value], [needed, 'object']);
          });
        }
      }

      it('a ref whose scope has ended, while another ref shows the same view', async () => {
        const view = new StateEvent(1).map(Number);
        const kept = use(view);
        const gone = (() => {
          const inner = effectScope();
          const shown = inner.run(() => useValue(() => view));
          inner.stop();
          return new WeakRef(shown);
        })();
        same([await survivorsOf({ gone }), kept.value], [[], 1]);
      });
    });
  });
});
