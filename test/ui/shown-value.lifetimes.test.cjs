// What a mounted component keeps, and what it lets go of. The same tests run on both frameworks.
const { deepStrictEqual: same, strictEqual } = require('node:assert');
const { setImmediate } = require('node:timers/promises');
const v8 = require('node:v8');
const vm = require('node:vm');
const portable = require('../helpers/portable.cjs');

v8.setFlagsFromString('--expose-gc');
const gc = vm.runInNewContext('gc');

async function isCollected(weakRef) {
  await setImmediate();
  gc();
  return weakRef.deref() === undefined;
}

/** Hands a fresh object to `use`, and returns a WeakRef to it. */
function weakly(use) {
  const target = {};
  use(target);
  return new WeakRef(target);
}

function reactDriver(load) {
  const { createElement: h, version } = load('react');
  const { flushSync } = load('react-dom');
  const { createRoot } = load('react-dom/client');
  const { useValue } = load('retained-events/react');
  let window;
  const start = () => (globalThis.window = window = new (load('jsdom').JSDOM)().window);
  const stop = () => delete globalThis.window;

  function mount(getSource) {
    globalThis.IS_REACT_ACT_ENVIRONMENT = false;
    const container = window.document.createElement('div');
    const root = createRoot(container);
    const Show = () => JSON.stringify(useValue(getSource())) ?? 'nothing';
    const render = () => flushSync(() => root.render(h(Show)));
    render();
    // React keeps the render before the last one, so two renders are needed to replace everything.
    const refresh = () => (render(), render());
    return { text: () => container.textContent, refresh, unmount: () => root.unmount() };
  }
  return { name: `React ${version}`, mount, start, stop };
}

function vueDriver(load) {
  const { effectScope, ref, version } = load('vue');
  const { useValue } = load('retained-events/vue');

  function mount(getSource) {
    const [scope, renders] = [effectScope(true), ref(0)];
    const shown = scope.run(() => useValue(() => (void renders.value, getSource())));
    const text = () => JSON.stringify(shown.value) ?? 'nothing';
    return { text, refresh: () => (renders.value++, text()), unmount: () => scope.stop() };
  }
  return { name: `Vue ${version}`, mount, start() {}, stop() {} };
}

module.exports = portable((load, frameworks = ['react', 'vue']) => {
  for (const framework of frameworks) describeLifetimes(framework, load);
});

function describeLifetimes(framework, load) {
  const driver = { react: reactDriver, vue: vueDriver }[framework](load);
  const main = load('retained-events');
  const { StateEvent, SubEvent } = main;
  const { combine, mapLatest, resource, switchLatest } = load('retained-events/operators');

  /** React's scheduler takes turns with `setImmediate`. On a busy machine, a timer can fire first. */
  async function settle() {
    for (let turn = 0; turn < 20; turn++) await setImmediate();
  }

  /** An operator that ends as soon as it is started, and counts its runs. */
  function finishedTask() {
    const source = new StateEvent(0);
    source.complete();
    let runs = 0;
    return mapLatest(source, () => ++runs);
  }

  describe(`the lifetime of a component on ${driver.name}`, () => {
    let mounted;
    function mount(getSource) {
      mounted.push(driver.mount(getSource));
      return mounted.at(-1);
    }
    beforeEach(() => ((mounted = []), driver.start()));
    afterEach(async () => {
      for (const { unmount } of mounted) unmount();
      await settle();
      driver.stop();
    });

    it('keeps no failure on an operator that only its task has subscribed to', async () => {
      const password = new StateEvent('wrong');
      const token = mapLatest(password, async (text) => {
        if (text === 'wrong') throw new Error('denied');
        return 'token';
      });
      const request = () => resource(new StateEvent(1), () => token.toPromise());
      const [first, second] = [request(), request()].map((each) => each.map((it) => it.status));
      const older = mount(() => first);
      await settle();
      password.emit('right');
      const newer = mount(() => second);
      await settle();
      same([older.text(), newer.text()], ['"failed"', '"ready"']);
    });

    it("keeps nothing of an operator that only a source's hook has subscribed to", () => {
      const task = finishedTask();
      const hooked = new SubEvent({ onSubscribe: () => task.subscribe(() => {}) });
      mount(() => hooked);
      same([task.hasLastEvent, mount(() => task).text()], [false, '2']);
    });

    it('keeps an ended operator that its source is made from, until it unmounts', () => {
      const task = finishedTask();
      const both = combine([task, new StateEvent(0)]);
      const [first, second] = [mount(() => both), mount(() => task)];
      same([first.text(), second.text()], ['[1,0]', '1']);
      second.unmount();
      strictEqual(task.hasLastEvent, true);
      first.unmount();
      strictEqual(task.hasLastEvent, false);
    });

    it('keeps the inner event of a switchLatest only while that is the current one', () => {
      const [tasks, index] = [[finishedTask(), finishedTask()], new StateEvent(0)];
      const selected = switchLatest(index, (at) => tasks[at]);
      const kept = () => tasks.map((task) => task.hasLastEvent);
      const component = mount(() => selected);
      same(kept(), [true, false]);
      index.emit(1);
      same(kept(), [false, true]);
      index.emit(0);
      same([kept(), selected.lastEvent], [[true, false], 2]);
      component.unmount();
      same(kept(), [false, false]);
    });

    it('starts afresh an inner event that it switches to, though another keeps its end', () => {
      const [task, index] = [finishedTask(), new StateEvent(0)];
      const selected = switchLatest(index, (at) => (at === 1 ? task : undefined));
      mount(() => task);
      mount(() => selected);
      index.emit(1);
      strictEqual(selected.lastEvent, 2);
    });

    for (const [entry, events] of Object.entries({ main, lite: load('retained-events/lite') })) {
      it(`lets go of each value of an event of ${entry} that was replaced`, async () => {
        const state = new events.StateEvent(0);
        const send = () => weakly((value) => state.emit(value));
        const old = [send()];
        const component = mount(() => state);
        old.push(send());
        component.refresh();
        state.emit(1);
        component.refresh();
        await settle();
        for (const value of old) strictEqual(await isCollected(value), true);
        strictEqual(component.text(), '1');
      });

      it(`lets go of each source of ${entry} that was replaced`, async () => {
        let source;
        const replace = () => weakly((value) => (source = new events.StateEvent(value)));
        const old = [replace()];
        const component = mount(() => source);
        old.push(replace());
        component.refresh();
        source = new events.StateEvent(1);
        component.refresh();
        await settle();
        for (const value of old) strictEqual(await isCollected(value), true);
        strictEqual(component.text(), '1');
      });
    }

    it('can be collected when it has unmounted, beside one that stays', async () => {
      const [state, task] = [new StateEvent(1), finishedTask()];
      for (const source of [state, task]) {
        const staying = mount(() => source);
        const gone = weakly((own) => driver.mount(() => own && source).unmount());
        // React keeps the root that it has rendered last.
        driver.mount(() => source).unmount();
        await settle();
        same([await isCollected(gone), staying.text()], [true, '1']);
      }
    });
  });
}
