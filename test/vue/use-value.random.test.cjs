// Runs random programs twice: with `useValue`, and with Vue's own `shallowRef` and `computed`.
// Every read, every call of a watcher and every render must give the same value in both runs.
const { deepStrictEqual: same } = require('node:assert');
const portable = require('../helpers/portable.cjs');
const seeded = require('../helpers/seeded.cjs');
const { mount } = require('../helpers/vue.cjs');

const PROGRAMS = Number(process.env.VUE_PROGRAMS ?? 1000);
const STATES = 3;
const FLUSHES = ['sync', 'pre', 'post'];

module.exports = portable((load) => {
  const vue = load('vue');
  const { computed, effectScope, h, nextTick, shallowReactive, shallowRef, watch } = vue;
  const { StateEvent } = load('retained-events');
  const lite = load('retained-events/lite');
  const { useValue } = load('retained-events/vue');
  const isVue33 = vue.version.startsWith('3.3.');
  const isVue36 = vue.version.startsWith('3.6.');

  /** The function reads the prop only for some values, so the prop is a dependency that comes late. */
  const shift = (props) => (n) => (n > 1 ? n + props.shift : 0);
  const isOdd = (n) => n % 2;

  /** `noise` is a ref that only subscribers read, so no effect of the program may depend on it. */
  function ourWorld(noise) {
    const states = [new StateEvent(0), new StateEvent(0), new lite.StateEvent(0)];
    states.forEach((state) => state.subscribe(() => noise.value));
    return {
      emit: (index, value) => states[index].emit(value),
      subscribers: () => states.reduce((sum, { count }) => sum + count - 1, 0),
      state: (index) => useValue(states[index]),
      consumer: (index) => useValue(states[index].toConsumer()),
      view: (index) => useValue(states[index % 2].map((n) => (noise.value, isOdd(n)))),
      chosen: (_, props) => useValue(() => states[props.choice]),
      shifted: (index, props) => useValue(() => states[index % 2].map(shift(props))),
    };
  }

  function vuesWorld() {
    const states = Array.from({ length: STATES }, () => shallowRef(0));
    // Vue 3.3 tells a computed's readers of each change of its inputs. Ours knows a view's result.
    const parities = states.map(() => shallowRef(0));
    states.forEach((state, index) =>
      watch(state, (n) => (parities[index].value = isOdd(n)), { flush: 'sync' }),
    );
    return {
      emit: (index, value) => (states[index].value = value),
      subscribers: () => 0,
      state: (index) => states[index],
      consumer: (index) => computed(() => states[index].value),
      view: (index) => computed(() => parities[index % 2].value),
      chosen: (_, props) =>
        computed({
          get: () => states[props.choice].value,
          set: (value) => (states[props.choice].value = value),
        }),
      shifted: (index, props) => computed(() => shift(props)(states[index % 2].value)),
    };
  }

  /** Makes some refs, and `computed`s over them. */
  function createRefs(world, random, props) {
    const kinds = ['state', 'consumer', 'view', 'chosen', 'shifted'];
    const refs = Array.from({ length: 1 + random(4) }, () => {
      const kind = kinds[random(kinds.length)];
      return { kind, ref: world[kind](random(STATES), props) };
    });
    for (let count = random(3); count > 0; count--) {
      const { kind, ref } = refs[random(refs.length)];
      refs.push({ kind: `computed of ${kind}`, ref: computed(() => ref.value % 3) });
    }
    return refs;
  }

  const isWritable = ({ kind }) => kind === 'state' || kind === 'chosen';

  async function runOnClient(createWorld, seed) {
    const [random, noise, logs] = [seeded(seed), shallowRef(0), {}];
    const world = createWorld(noise);
    const log = (name, entry) => (logs[name] ??= []).push(entry);
    const given = shallowReactive({ choice: 0, shift: 0 });
    const owners = [];

    /** On Vue 3.3, how often a getter's readers run again for an unchanged value is not compared. */
    function logRun(name, kinds, value) {
      const mayRepeat = isVue33 && kinds.some((kind) => /chosen|shifted/.test(kind));
      if (!mayRepeat || logs[name]?.at(-1) !== value) log(name, value);
    }

    function addWatchers(name, owner) {
      const { refs } = owner;
      for (let index = random(4); index > 0; index--) {
        const { kind, ref } = refs[random(refs.length)];
        const flush = FLUSHES[random(3)];
        const title = `${name}, ${flush} watcher ${index} of ${kind}`;
        if (random(2)) watch(ref, (value, old) => log(title, [value, old]), { flush });
        // Vue 3.3 gives a 'post' effect its first run even after its scope has ended. By then our
        // ref has stopped following its source, as the manual says.
        else
          vue.watchEffect(() => owner.refs.length && logRun(title, [kind], ref.value), { flush });
      }
    }

    function addOwner() {
      const name = `owner ${owners.length}`;
      const owner = {};
      const setUp = (props) => {
        owner.refs = createRefs(world, random, props);
        addWatchers(name, owner);
      };
      if (random(2)) {
        const scope = effectScope();
        scope.run(() => setUp(given));
        owner.stop = () => scope.stop();
      } else {
        const Child = {
          props: ['choice', 'shift'],
          setup(props) {
            setUp(props);
            const kinds = owner.refs.map(({ kind }) => kind);
            const text = () => owner.refs.map(({ ref }) => ref.value).join();
            return () => void logRun(`${name} renders`, kinds, text());
          },
        };
        const app = mount(vue, { render: () => h(Child, { ...given }) });
        owner.stop = () => app.unmount();
      }
      owners.push(owner);
    }

    const liveRefs = () => owners.flatMap(({ refs }) => refs);
    const pick = (list) => list[random(list.length)];
    const actions = [
      () => world.emit(random(STATES), random(4)),
      () => world.emit(random(STATES), random(4)),
      () => (given.choice = random(STATES)),
      () => (given.shift = random(3)),
      () => noise.value++,
      () => log('reads', pick(liveRefs())?.ref.value),
      () => log('is shallow', vue.isShallow(pick(liveRefs())?.ref)),
      function write() {
        const [target, value] = [pick(liveRefs().filter(isWritable)), random(4)];
        if (target) target.ref.value = value;
      },
      function writeInEffect() {
        const [target, value] = [pick(liveRefs().filter(isWritable)), random(4)];
        if (!target) return;
        const stop = vue.watchSyncEffect(() => {
          log('writes', value);
          target.ref.value = value;
        });
        noise.value++;
        stop();
      },
      () => (random(3) ? addOwner() : stopOwner(pick(owners))),
      nextTick,
      nextTick,
    ];

    function stopOwner(owner) {
      owner.stop();
      owner.refs = [];
    }

    addOwner();
    for (let step = 0; step < 40; step++) {
      const action = pick(actions);
      if (action === nextTick) await nextTick();
      else action();
    }
    await nextTick();
    owners.filter(({ refs }) => refs.length > 0).forEach(stopOwner);
    log('subscribers left', world.subscribers());
    return logs;
  }

  async function runOnServer(createWorld, seed) {
    const [random, log] = [seeded(seed), []];
    const world = createWorld(shallowRef(0));
    function setup() {
      const props = shallowReactive({ choice: 0, shift: 0 });
      const refs = createRefs(world, random, props);
      const writable = refs.find(isWritable);
      const actions = [
        () => world.emit(random(STATES), random(4)),
        () => log.push(refs[random(refs.length)].ref.value),
        () => writable && (writable.ref.value = random(4)),
        () => Object.assign(props, { choice: random(STATES), shift: random(3) }),
      ];
      const act = () => actions[random(actions.length)]();
      // On Vue 3.6, a `computed` of a `computed` sees an emit only after an `await`, as the manual says.
      if (!isVue36) Array.from({ length: 6 }, act);
      vue.onServerPrefetch(async () => {
        for (let step = 0; step < (isVue36 ? 12 : 6); step++) {
          if (step === 0 || isVue36) await null;
          act();
        }
      });
      return () => h('p', refs.map((_, index) => refs.at(-1 - index).ref.value).join());
    }
    const html = await load('vue/server-renderer').renderToString(vue.createSSRApp({ setup }));
    return { log, html, subscribers: world.subscribers() };
  }

  describe(`useValue against the refs of Vue ${vue.version}`, () => {
    for (const [place, run] of Object.entries({ client: runOnClient, server: runOnServer })) {
      it(`gives the same results in random programs on the ${place}`, async () => {
        for (let seed = 1; seed <= PROGRAMS; seed++) {
          const [ours, vues] = [await run(ourWorld, seed), await run(vuesWorld, seed)];
          same({ seed, ...ours }, { seed, ...vues });
        }
      });
    }
  });
});
