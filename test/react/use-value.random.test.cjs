// Runs random programs on real React. After each flush, every visible component shows what a pure
// function of the states gives, or its boundary has an error that this function threw on the way.
const { deepStrictEqual: same, ok } = require('node:assert');
const portable = require('../helpers/portable.cjs');
const seeded = require('../helpers/seeded.cjs');
const { createBoundary, startPendingAction, useRoot } = require('../helpers/react.cjs');

const PROGRAMS = Number(process.env.REACT_PROGRAMS ?? 250);
const [COMPONENTS, FLUSHES, VALUES] = [3, 10, 5];
/** A task after this many in one flush never settles, so that a loop cannot hang the test. */
const MOST_TASKS = 100;

function fail(message) {
  throw new Error(message);
}

// These give few different results, so that a source often changes while its result does not.
// Each error names its origin, so that a boundary which gets another component's error is noticed.
const taskOf = (name) => (n) => (n === 4 ? fail(`in ${name}`) : n);
const singleOf = (name) => (n) => (n === 3 ? fail(`in ${name}`) : n % 2);
const pairOf =
  (name) =>
  ([a, b]) =>
    a + b === 3 ? fail(`in ${name}`) : (a + b) % 2;

module.exports = portable((load) => {
  const react = load('react');
  const { act, Activity, createElement: h, Fragment, memo, StrictMode } = react;
  const { flushSync } = load('react-dom');
  const own = { ...load('retained-events'), ...load('retained-events/operators') };
  const [lite, copy, released] = ['retained-events/lite', 'second-copy', 'released-copy'].map(load);
  const { useValue } = load('retained-events/react');
  const { combine } = own;
  const Boundary = createBoundary(react);

  /** Each input has a `source`, whose value is `convert` of the value of its `state`. */
  function createWorld(random) {
    const states = [own, lite, copy, released].map(({ StateEvent }) => new StateEvent(0));
    const inputs = states.map((state, index) => ({
      name: `state ${index}`,
      source: state,
      state,
      convert: (n) => n,
      // An early release cannot say that subscribing to its state starts nothing.
      mayRestart: state instanceof released.StateEvent,
    }));
    const world = { states, inputs, operators: [] };
    for (const [origin, { mapLatest }] of Object.entries({ own, copy })) {
      const [index, isAsync] = [random(states.length), random(2)];
      const name = `${origin} ${isAsync ? 'async' : 'sync'} task of state ${index}`;
      const task = taskOf(name);
      const run = isAsync ? async (n) => task(n) : task;
      const input = { name, state: states[index], convert: task, tasks: 0, mayRestart: true };
      input.source = mapLatest(input.state, (n) =>
        ++input.tasks > MOST_TASKS ? new Promise(() => {}) : run(n),
      );
      inputs.push(input);
      world.operators.push(input);
    }
    return world;
  }

  /** An event of `lite` has no `map`. */
  const mapOf = (source, fn) => source.map?.(fn) ?? combine([source]).map(([n]) => fn(n));

  /** Each makes the hook's source from two sources, and says what it shows for their lazy values. */
  const formsWith = (single, pair) => ({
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
  });

  function createRecipe({ inputs }, random, id) {
    const forms = formsWith(singleOf(`recipe ${id}`), pairOf(`recipe ${id}`));
    const [form, a, b] = [Object.keys(forms), inputs, inputs].map((all) => all[random(all.length)]);
    const { make, select, expected } = forms[form];
    function outcomeFor(x, y) {
      try {
        const [first, second] = [() => a.convert(x), () => b.convert(y)];
        return JSON.stringify(expected(first, second)) ?? 'nothing';
      } catch ({ message }) {
        return `caught ${message}`;
      }
    }
    const recipe = {
      name: `${id}: ${form} of ${a.name} and ${b.name}`,
      make: () => make(a.source, b.source),
      select,
      state: a.state,
      mayRestart: a.mayRestart || b.mayRestart,
      outcome: () => outcomeFor(a.state.value, b.state.value),
      // An operator lags behind its state, so any two of the values that were seen can meet. If both
      // inputs fail, either can be first, so `b` is also tried beside a harmless `a`.
      errors: (seen) =>
        [0, ...seen.get(a.state)]
          .flatMap((x, at) => seen.get(b.state).map((y) => [outcomeFor(x, y), at]))
          .filter(([text, at]) => text.startsWith('caught') && (at > 0 || text.endsWith(b.name)))
          .map(([text]) => text),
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
    const recipes = Array.from({ length: COMPONENTS + 2 }, (_, id) =>
      createRecipe(world, random, id),
    );
    const slots = recipes
      .slice(0, COMPONENTS)
      .map((recipe) => ({ recipe, resets: 0, renders: 0, errors: [] }));
    const render = () => page.root.render(h(Root, null, ...slots.map((slot) => h(Slot, slot))));
    const pick = (list) => list[random(list.length)];
    /** The values that each state has had since the last flush. */
    let seen;

    let finishAction;

    const send = (state, value) => seen.get(state).push(state.emit(value).value);
    const emit = () => send(pick(world.states), random(VALUES));
    const change = (edit) => () => (edit(pick(slots)), render());
    function replace(slot) {
      slot.earlier.push(slot.recipe);
      slot.recipe = pick(recipes);
    }
    const actions = [
      ...Array(8).fill(emit),
      () => random(2) && pick(world.states).complete(),
      change((slot) => slot.renders++),
      change(replace),
      change((slot) => (slot.isHidden = Activity && !slot.isHidden)),
    ];

    /** Makes a source fail, and replaces it before React has rendered. */
    function replaceAtFailure() {
      const slot = pick(slots);
      flushSync(() => (send(slot.recipe.state, 3 + random(2)), replace(slot), render()));
    }

    function check(steps, isBatched) {
      // A task runs for each emit, and for each component twice at a mount in StrictMode and once more.
      for (const { name, tasks } of world.operators) {
        ok(tasks <= steps + 3 * COMPONENTS, `seed ${seed} runs ${tasks} times the ${name}`);
      }
      // React 18 renders for an emit before it renders new props. If the old source throws then, React
      // either shows the boundary, or recovers with the new props and logs the error.
      const oldErrorsOf = ({ earlier }) =>
        react.version.startsWith('18.') && !isBatched
          ? earlier.flatMap((recipe) => recipe.errors(seen))
          : [];
      if (slots.flatMap(oldErrorsOf).length > 0) {
        page.warnings = page.warnings.filter((text) => !text.startsWith('Error: in '));
      }
      same(
        { seed, logged: page.warnings.filter((text) => text.startsWith('Error: ')) },
        { seed, logged: [] },
      );
      slots.forEach((slot, index) => {
        // A hidden component can be rendered with values that have passed by the time it is shown.
        slot.errors.push(...slot.recipe.errors(seen), ...oldErrorsOf(slot));
        // A component restarts stopped work only once. After that, it reports a failure that has
        // stopped such work, even if new props have replaced the source.
        const restartable = [...slot.earlier, slot.recipe].filter(({ mayRestart }) => mayRestart);
        const stoppers = restartable.flatMap((recipe) => recipe.errors(seen));
        if (slot.mayHaveRestarted && slot.recipe.mayRestart) slot.errors.push(...stoppers);
        slot.mayHaveRestarted ||= stoppers.length > 0;
        if (slot.isHidden) return;
        const text = page.container.children[index].textContent;
        const expected = slot.errors.includes(text) ? text : slot.recipe.outcome();
        same({ seed, [slot.recipe.name]: text }, { seed, [slot.recipe.name]: expected });
        slot.hasFailed = text.startsWith('caught');
        slot.errors = slot.hasFailed ? [text] : [];
      });
    }

    try {
      for (let flush = 0; flush < FLUSHES; flush++) {
        seen = new Map(world.states.map((state) => [state, [state.value]]));
        for (const slot of slots) slot.earlier = [];
        for (const operator of world.operators) operator.tasks = 0;
        const isBatched = flush > 0 && random(4) === 0;
        const steps = flush && (isBatched ? 1 : 1 + random(3));
        await act(async () => {
          if (isBatched) return replaceAtFailure();
          const failed = slots.filter((slot) => slot.hasFailed && random(2));
          for (const slot of failed) {
            Object.assign(slot, {
              resets: flush,
              hasFailed: false,
              errors: [],
              mayHaveRestarted: false,
            });
          }
          if (flush === 0 || failed.length > 0) render();
          for (let count = steps; count > 0; count--) pick(actions)();
        });
        check(steps, isBatched);
        if (random(12) === 0) finishAction ??= await startPendingAction(react);
      }
    } finally {
      await finishAction?.();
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
