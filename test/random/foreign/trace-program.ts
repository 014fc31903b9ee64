// Runs a random operator program on the events of one entry, and writes down all that a user could see.
import { computed, effectScope, watch } from 'vue';
import { toStore } from '../../../src/index.js';
import { useValue } from '../../../src/vue/index.js';
import { buildGraph, PLANTED } from '../mixed/graph.js';
import { fakeClock, fakeMicrotasks, restoreFakes } from '../../helpers/fakes.js';

const MOST_ACTIONS = 60;
const pick = (list, index) => list[index % list.length];

/** What `read` returns, or what it throws. */
function outcomeOf(read) {
  try {
    return read();
  } catch (error) {
    return `threw ${error.message}`;
  }
}

/** Each line of the trace is `{ step, who, what }`. `step` counts the program's outermost actions. */
export async function traceProgram(program, entry) {
  try {
    return await trace(program, entry, fakeClock(), fakeMicrotasks());
  } finally {
    restoreFakes();
  }
}

async function trace(program, { EventGroup, StateEvent, SubEvent }, clock, microtasks) {
  const [lines, stops, tasks] = [[], [], []];
  const controller = new AbortController();
  let [step, performed, depth, lastValue] = [0, 0, 0, 0];
  const note = (who, ...what) => void lines.push({ step, who, what: JSON.stringify(what) });

  function react(reactions) {
    let calls = 0;
    return () => {
      const actions = reactions[calls++] ?? [];
      depth++;
      actions.forEach(perform);
      depth--;
      if (actions.some(({ type }) => type === 'throw')) throw PLANTED;
    };
  }

  function createForeignEvent({ kind, onSubscribe }) {
    const onError = onSubscribe.length > 0 ? (error) => note('onError', error.message) : undefined;
    if (kind === 'state' || kind === 'lite') return new StateEvent(0, { onError });
    return new SubEvent({ emitLast: kind !== 'plain', onError });
  }

  const taskOf = (node) => (value, signal) =>
    new Promise((resolve, reject) => {
      note(`tasks of ${node}`, 'start', value);
      signal.addEventListener('abort', () => note(`tasks of ${node}`, 'abort', value));
      tasks.push({ node, resolve: () => resolve(value), reject: () => reject(PLANTED) });
    });
  const host = { createForeignEvent, taskOf, signal: controller.signal };
  const { roots, nodes } = buildGraph(program, host);
  if (program.isGrouped) new EventGroup({ ...roots.slice(0, 2).map(({ source }) => source) });
  const nodeAt = (index) => nodes.at(-1 - (index % nodes.length));
  const takeTask = (index) =>
    tasks.sort((a, b) => a.node - b.node).splice(index % tasks.length, 1)[0];

  function read({ source }) {
    const outcomes = ['ended', 'hasLastEvent', 'lastEvent'].map((key) =>
      outcomeOf(() => source[key]),
    );
    note('reads', ...outcomes);
  }

  /** Returns the function that makes each callback of one new subscriber, store or component. */
  function callbacksOf(kind, reactions) {
    const [who, reaction] = [`${kind} ${stops.length}`, react(reactions)];
    return (method) => (value) => {
      note(who, method, value?.message ?? value);
      reaction();
    };
  }

  const act = {
    emit: ({ index }) => pick(roots, index).source.emit(++lastValue),
    subscribe({ index, isOnce, reactions }) {
      const [callback, stop] = [callbacksOf('subscriber', reactions), new AbortController()];
      const [next, error, complete] = ['next', 'error', 'complete'].map(callback);
      const onCancel = callbacksOf('subscriber', [])('cancel');
      const options = { signal: stop.signal, onCancel, emitLast: [undefined, true][index % 2] };
      stops.push(() => stop.abort());
      nodeAt(index).source[isOnce ? 'once' : 'subscribe']({ next, error, complete }, options);
    },
    store({ index, reactions }) {
      const callback = callbacksOf('store', reactions)('next');
      const place = stops.push(() => {}) - 1;
      stops[place] = toStore(nodeAt(index).source).subscribe(callback);
    },
    show({ index, reactions }) {
      if (!program.showsRoots && roots.includes(nodeAt(index))) return;
      const [callback, scope] = [callbacksOf('component', reactions)('shows'), effectScope(true)];
      stops.push(() => scope.stop());
      scope.run(() => {
        const ref = useValue(nodeAt(index).source);
        const onChange = (value) => outcomeOf(() => callback(value));
        const shown = computed(() => outcomeOf(() => ref.value));
        watch(shown, onChange, { flush: 'sync', immediate: true });
      });
    },
    read: ({ index }) => read(nodeAt(index)),
    cancel: ({ index }) => pick(stops, index)?.(),
    hide: (action) => act.cancel(action),
    complete: ({ index }) => pick(roots, index).source.complete(),
    error: ({ index }) => pick(roots, index).source.error(PLANTED),
    cancelAll: ({ index }) => void pick(roots, index).source.cancelAll(),
    clear: ({ index }) => pick(roots, index).source.clearHistory(),
    // `lite` has no `emitAll`. A second way to clear makes cleared values more common.
    emitAll: (action) => act.clear(action),
    abort: () => controller.abort(),
    resolve: ({ index }) => takeTask(index)?.resolve(),
    reject: ({ index }) => takeTask(index)?.reject(),
    tick: ({ index }) => depth === 0 && clock.tick(index % 8),
    microtask() {},
    throw() {},
  };

  function perform(action) {
    if (performed++ >= MOST_ACTIONS) return;
    try {
      act[action.type](action);
    } catch (error) {
      note('calls', action.type, 'threw', error.message);
    }
  }

  for (const action of [...program.actions, { type: 'tick', index: 7 }]) {
    step++;
    perform(action);
    for (let turn = 0; turn < 3; turn++) await undefined;
    for (const error of microtasks.flush()) note('uncaught', error.message);
    // Not in every program, since reading everything could hide a fault.
    if (program.probesPasses) nodes.forEach(read);
  }
  performed = MOST_ACTIONS;
  step++;
  for (const stop of stops) outcomeOf(stop);
  nodes.forEach(read);
  note('counts', ...nodes.map(({ source }) => source.count));
  return lines;
}
