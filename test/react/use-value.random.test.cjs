// Runs random programs on real React. After each flush, every visible component shows what a pure
// function of the states gives, or its boundary has an error that this function threw on the way.
const { deepStrictEqual: same, ok } = require('node:assert');
const portable = require('../helpers/portable.cjs');
const seeded = require('../helpers/seeded.cjs');
const { createBoundary, useRoot } = require('../helpers/react.cjs');

const PROGRAMS = Number(process.env.REACT_PROGRAMS ?? 250);
const [COMPONENTS, FLUSHES, VALUES] = [3, 10, 5];
/** More tasks than this in one program are taken for a loop. */
const MOST_TASKS = 400;

function fail(message) {
  throw new Error(message);
}

// These give few different results, so that a source often changes while its result does not.
const task = (n) => (n === 4 ? fail('task') : n);
const single = (n) => (n === 3 ? fail('callback') : n % 2);
const pair = ([a, b]) => (a + b === 3 ? fail('callback') : (a + b) % 2);

module.exports = portable((load) => {
  const react = load('react');
  const { act, Activity, createElement: h, Fragment, memo, StrictMode } = react;
  const own = { ...load('retained-events'), ...load('retained-events/operators') };
  const [lite, copy] = [load('retained-events/lite'), load('second-copy')];
  const { useValue } = load('retained-events/react');
  const { combine } = own;
  const Boundary = createBoundary(react);

  /** Each input has a `source`, whose value is `convert` of the value of its `state`. */
  function createWorld(random) {
    const states = [own, lite, copy].map(({ StateEvent }) => new StateEvent(0));
    const inputs = states.map((state, index) => ({
      name: `state ${index}`,
      source: state,
      state,
      convert: (n) => n,
    }));
    const world = { states, inputs, tasks: 0 };
    for (const [origin, { mapLatest }] of Object.entries({ own, copy })) {
      const [index, isAsync] = [random(states.length), random(2)];
      const run = isAsync ? async (n) => task(n) : task;
      const source = mapLatest(states[index], (n) =>
        ++world.tasks > MOST_TASKS ? new Promise(() => {}) : run(n),
      );
      const name = `${origin} ${isAsync ? 'async' : 'sync'} task of state ${index}`;
      inputs.push({ name, source, state: states[index], convert: task });
    }
    return world;
  }

  /** An event of `lite` has no `map`. */
  const mapOf = (source, fn) => source.map?.(fn) ?? combine([source]).map(([n]) => fn(n));

  /** Each makes the hook's source from two sources, and says what it shows for their lazy values. */
  const forms = {
    direct: { make: (a) => a, expected: (a) => a() },
    absent: { make: () => undefined, expected: () => undefined },
    select: { make: (a) => a, select: (n) => n && single(n), expected: (a) => single(a()) },
    map: { make: (a) => mapOf(a, single), expected: (a) => single(a()) },
    combine: { make: (a) => combine([a]), expected: (a) => [a()] },
    'map of a combine': {
      make: (a, b) => combine([a, b]).map(pair),
      expected: (a, b) => pair([a(), b()]),
    },
    'combine of a map': {
      make: (a, b) => combine([mapOf(a, single), b]),
      expected: (a, b) => [single(a()), b()],
    },
  };

  function createRecipe({ inputs }, random) {
    const [form, a, b] = [Object.keys(forms), inputs, inputs].map((all) => all[random(all.length)]);
    const { make, select, expected } = forms[form];
    function outcomeFor(x, y) {
      try {
        return (
          JSON.stringify(
            expected(
              () => a.convert(x),
              () => b.convert(y),
            ),
          ) ?? 'nothing'
        );
      } catch {
        return 'caught';
      }
    }
    const recipe = {
      name: `${form} of ${a.name} and ${b.name}`,
      make: () => make(a.source, b.source),
      select,
      outcome: () => outcomeFor(a.state.value, b.state.value),
      // An operator lags behind its state, so any two of the values that were seen can meet.
      mayThrow: (seen) =>
        seen.get(a.state).some((x) => seen.get(b.state).some((y) => outcomeFor(x, y) === 'caught')),
    };
    if (random(4) > 0) return recipe;
    const source = recipe.make();
    return { ...recipe, make: () => source, name: `${recipe.name}, made once` };
  }

  const Show = memo(function Show({ recipe: { make, select } }) {
    return JSON.stringify(useValue(make(), { select: select && ((n) => select(n)) })) ?? 'nothing';
  });

  function Slot({ recipe, resets, renders, isHidden }) {
    const shown = h(Boundary, { key: resets }, h(Show, { recipe, renders }));
    return h(
      'p',
      null,
      Activity ? h(Activity, { mode: isHidden ? 'hidden' : 'visible' }, shown) : shown,
    );
  }

  async function run(page, seed) {
    const random = seeded(seed);
    const world = createWorld(random);
    const Root = random(3) === 0 ? StrictMode : Fragment;
    const recipes = Array.from({ length: COMPONENTS + 2 }, () => createRecipe(world, random));
    const slots = recipes.slice(0, COMPONENTS).map((recipe) => ({ recipe, resets: 0, renders: 0 }));
    const render = () => page.root.render(h(Root, null, ...slots.map((slot) => h(Slot, slot))));
    const pick = (list) => list[random(list.length)];
    /** The values that each state has had since the last flush. */
    let seen;

    function emit() {
      const state = pick(world.states);
      seen.get(state).push(state.emit(random(VALUES)).value);
    }
    const change = (edit) => () => (edit(pick(slots)), render());
    const actions = [
      ...Array(8).fill(emit),
      () => random(2) && pick(world.states).complete(),
      change((slot) => slot.renders++),
      change((slot) => (slot.recipe = pick(recipes))),
      change((slot) => (slot.isHidden = Activity && !slot.isHidden)),
    ];

    function check() {
      ok(world.tasks <= MOST_TASKS, `seed ${seed} starts tasks without end`);
      // React 18 renders for an emit before it renders new props. If the old source throws then, React
      // either shows the boundary, or recovers with the new props and logs the error.
      const mayOldThrow = ({ recipe, oldRecipe }) =>
        react.version.startsWith('18.') && recipe !== oldRecipe && oldRecipe.mayThrow(seen);
      if (slots.some(mayOldThrow)) {
        page.warnings = page.warnings.filter((text) => !/^Error: (task|callback)$/.test(text));
      }
      same(
        { seed, logged: page.warnings.filter((text) => text.startsWith('Error: ')) },
        { seed, logged: [] },
      );
      slots.forEach((slot, index) => {
        // A hidden component can be rendered with values that have passed by the time it is shown.
        slot.mayFail ||= slot.recipe.mayThrow(seen) || mayOldThrow(slot);
        // If another component throws, React merges its renders, and the hook can report the failure
        // of a source that was replaced in the same flush.
        const hasOtherFailed = [...page.container.children].some(
          (p, at) => at !== index && p.textContent.startsWith('caught'),
        );
        slot.mayFail ||=
          (hasOtherFailed || slots.some((it) => it.isHidden)) && slot.oldRecipe.mayThrow(seen);
        if (slot.isHidden) return;
        const text = page.container.children[index].textContent.replace(/^caught .*/, 'caught');
        const expected = text === 'caught' && slot.mayFail ? text : slot.recipe.outcome();
        same({ seed, [slot.recipe.name]: text }, { seed, [slot.recipe.name]: expected });
        Object.assign(slot, { hasFailed: text === 'caught', mayFail: text === 'caught' });
      });
    }

    for (let flush = 0; flush < FLUSHES; flush++) {
      seen = new Map(world.states.map((state) => [state, [state.value]]));
      for (const slot of slots) slot.oldRecipe = slot.recipe;
      await act(async () => {
        const failed = slots.filter((slot) => slot.hasFailed && random(2));
        for (const slot of failed)
          Object.assign(slot, { resets: flush, hasFailed: false, mayFail: false });
        if (flush === 0 || failed.length > 0) render();
        for (let count = flush && 1 + random(3); count > 0; count--) pick(actions)();
      });
      check();
    }
    await act(async () => page.root.render(null));
    const counts = world.inputs.map(({ source }) => source.count);
    same({ seed, counts }, { seed, counts: counts.map(() => 0) });
  }

  describe(`useValue against pure functions on React ${react.version}`, () => {
    const page = useRoot(load);

    it('shows the current value or the error in random programs, and leaves no subscriber', async () => {
      const first = Number(process.env.REACT_SEED ?? 1);
      for (let seed = first; seed < first + PROGRAMS; seed++) await run(page, seed);
    });
  });
});
