// Server renders that could hang or be slow. server.test.cjs runs this file in a process of its own.
// Usage: node server.cases.cjs <JSON with the path of each module>
const { deepStrictEqual: same, ok } = require('node:assert');
const { setImmediate } = require('node:timers/promises');

const paths = JSON.parse(process.argv[2]);
const load = (name) => require(paths[name]);
const vue = load('vue');
const { computed, h, onServerPrefetch, watch, watchEffect } = vue;
const { StateEvent } = load('retained-events');
const { useValue } = load('retained-events/vue');
const ROWS = 2000;
const isBefore35 = /^3\.[34]\./.test(vue.version);

function render(setup, prepare) {
  const app = vue.createSSRApp({ setup });
  app.config.warnHandler = () => {};
  prepare?.(app);
  return load('vue/server-renderer').renderToString(app);
}

/** A `computed` whose runs are counted in `runs`. */
function counted(getter) {
  const result = computed(() => (result.runs++, getter()));
  return Object.assign(result, { runs: 0 });
}

/** Each creates a store from `setup` at its first use, as Pinia does. */
const stores = {
  'a plain store'(app, setup) {
    let store;
    return () => (store ??= app.runWithContext(() => vue.effectScope(true).run(setup)));
  },
  ...(paths.pinia && {
    Pinia(app, setup) {
      const { createPinia, defineStore, storeToRefs } = load('pinia');
      const pinia = createPinia();
      app.use(pinia);
      return () => storeToRefs(defineStore('store', setup)(pinia));
    },
  }),
};

/** Each runs `task` at one stage of a request, and returns what `setup` must wait for. */
const stages = {
  setup: (task) => task(),
  onServerPrefetch: (task) => void onServerPrefetch(task),
  'onServerPrefetch, after an await': (task) =>
    void onServerPrefetch(() => setImmediate().then(task)),
  async 'script setup, after an await'(task) {
    const [awaited, restore] = vue.withAsyncContext(setImmediate);
    await awaited;
    restore();
    await task();
  },
};

const watchers = {
  watch: (source) => watch(source, () => {}),
  'a sync watch': (source) => watch(source, () => {}, { flush: 'sync' }),
  'a post watch': (source) => watch(source, () => {}, { flush: 'post' }),
  watchEffect: (source) => watchEffect(() => source.value),
  'a watch of a computed': (source) =>
    watch(
      computed(() => [source.value]),
      () => {},
    ),
  'a watchEffect that makes computeds': (_, shown) =>
    watchEffect(() => computed(() => computed(() => [shown.value]).value).value),
};

const cases = {};

for (const [kind, createStore] of Object.entries(stores)) {
  for (const [stage, runAt] of Object.entries(stages)) {
    for (const [watcher, follow] of Object.entries(watchers)) {
      cases[`${kind} with ${watcher} of a computed, first used in ${stage}`] = async () => {
        const status = new StateEvent('connecting');
        let useStore, isOpen;
        function setupStore() {
          const shown = useValue(status);
          isOpen = counted(() => shown.value === 'open');
          follow(isOpen, shown);
          return { shown };
        }
        async function use() {
          useStore();
          await setImmediate();
          status.emit('open');
        }
        const html = await render(
          () => Promise.resolve(runAt(use)).then(() => () => h('p', useStore().shown.value)),
          (app) => (useStore = createStore(app, setupStore)),
        );
        await setImmediate();
        same([html, status.count], ['<p>open</p>', 0]);
        ok(isOpen.runs <= 10, `${isOpen.runs} runs`);
      };
    }

    // Before Vue 3.5, only a computed that `setup` creates follows an emit.
    if (stage !== 'setup' && isBefore35) continue;
    cases[`chained computeds of ${kind}, first read in ${stage}, follow a later emit`] =
      async () => {
        const state = new StateEvent(1);
        let useStore;
        function setupStore() {
          const shown = useValue(state);
          const double = computed(() => shown.value * 2);
          return { text: computed(() => `${double.value}!`) };
        }
        async function use() {
          same(useStore().text.value, '2!');
          await setImmediate();
          state.emit(5);
        }
        const html = await render(
          () => Promise.resolve(runAt(use)).then(() => () => h('p', useStore().text.value)),
          (app) => (useStore = createStore(app, setupStore)),
        );
        same(html, '<p>10!</p>');
      };
  }
}

for (const readsOurs of [true, false]) {
  for (const asComponents of [true, false]) {
    const rows = `${ROWS} ${asComponents ? 'components' : 'rows'}`;
    cases[`${rows} share a computed that reads ${readsOurs ? 'our' : 'another'} ref`] =
      async () => {
        let total;
        const html = await render(() => {
          const shown = useValue(new StateEvent(1));
          const source = readsOurs ? shown : vue.ref(1);
          total = counted(() => source.value + 1);
          const row = () => h('i', shown.value + total.value);
          const Row = { render: row };
          return () => h('p', Array.from({ length: ROWS }, asComponents ? () => h(Row) : row));
        });
        same(html, `<p>${'<i>3</i>'.repeat(ROWS)}</p>`);
        // Before Vue 3.5, the server caches no computed that `setup` creates.
        if (!isBefore35) ok(total.runs <= 2, `${total.runs} runs`);
      };
  }
}

// Before Vue 3.5, a computed that has been rendered follows no emit.
if (!isBefore35) {
  cases["a computed that was rendered follows an emit in a child's onServerPrefetch"] =
    async () => {
      const state = new StateEvent(1);
      const html = await render(() => {
        const shown = useValue(state);
        const double = computed(() => shown.value * 2);
        function setup() {
          onServerPrefetch(async () => state.emit(5));
          return () => h('i', double.value);
        }
        return () => h('p', [String(double.value), h({ setup })]);
      });
      same(html, '<p>2<i>10</i></p>');
    };
}

cases['20,000 rows each derive a computed from a shared one'] = async () => {
  const html = await render(() => {
    const shown = useValue(new StateEvent(1));
    const shared = computed(() => shown.value);
    function setup() {
      const own = computed(() => shared.value + 1);
      return () => String(own.value);
    }
    const Row = { setup };
    return () =>
      h(
        'p',
        Array.from({ length: 20_000 }, () => h(Row)),
      );
  });
  await setImmediate();
  same(html, `<p>${'2'.repeat(20_000)}</p>`);
};

cases['a watcher that throws ends no process, and affects no later request'] = async () => {
  for (const fails of [true, false]) {
    const state = new StateEvent(1);
    const html = await render(() => {
      const shown = useValue(state);
      const double = computed(() => shown.value * 2);
      const text = computed(() => `${double.value}!`);
      if (fails) watch(double, () => ok(false), { flush: 'sync' });
      else same(text.value, '2!');
      onServerPrefetch(async () => state.emit(5));
      return () => h('p', fails ? shown.value : text.value);
    });
    same(html, fails ? '<p>5</p>' : '<p>10!</p>');
    await setImmediate();
  }
};

/** Each fails a request. Vue then leaves its component set as the current one. */
const failures = { render: () => () => ok(false), setup: () => ok(false) };
for (const [title, run] of Object.entries(cases).filter(([it]) =>
  it.includes('first used in on'),
)) {
  for (const [stage, setup] of Object.entries(failures)) {
    cases[`${title}, after a throw in ${stage}`] = async () => {
      await render(setup).catch(() => {});
      await run();
    };
  }
}

(async () => {
  for (const [title, run] of Object.entries(cases)) {
    // If a case hangs, the last line names it.
    console.log(title);
    await run().catch((error) => console.log(`FAILED: ${error.message.replaceAll('\n', ' ')}`));
  }
  console.log('finished');
})();
