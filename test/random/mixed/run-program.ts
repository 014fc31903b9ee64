import { ok } from 'node:assert';
import { computed, effectScope, watch } from 'vue';
import { StateEvent, toStore } from '../../../src/index.js';
import { combine } from '../../../src/operators/index.js';
import { useValue } from '../../../src/vue/index.js';
import { abortListeners } from '../../helpers/helpers.js';
import { buildGraph, PLANTED } from './graph.js';
import { checkNextValue, checkNothingIsLeft, checkQuiet } from './invariants.js';

const MOST_ACTIONS = 60;

const pick = (list, index) => list[index % list.length];
const isPlanted = (error) => error === PLANTED;

/** A ref's value, or the failure that it throws. */
function outcomeOf(ref) {
  try {
    return ref.value;
  } catch (error) {
    if (error !== PLANTED) throw error;
    return error;
  }
}

/** During a pass, a `combine` would not get its result inside `emit`. */
function createPassDetector() {
  const probe = new StateEvent(0);
  let seen;
  combine([probe]).subscribe(([value]) => (seen = value));
  return () => probe.emit(probe.value + 1).value !== seen;
}

export async function runProgram(program, { clock, microtasks }) {
  const [subscribers, refs, stores, tasks, faults] = [[], [], [], [], []];
  const controller = new AbortController();
  const isInPass = createPassDetector();
  let [performed, depth, lastValue] = [0, 0, 0];

  /** Keeps what it finds, since the library would treat a throw as a subscriber's. */
  function noteFaults(task) {
    try {
      task();
    } catch (error) {
      if (!isPlanted(error)) faults.push(error);
    }
  }

  function react(reactions) {
    let calls = 0;
    return () => {
      if (program.probesPasses) noteFaults(() => ok(!isInPass(), 'user code ran during a pass'));
      const actions = reactions[calls++] ?? [];
      depth++;
      actions.forEach(perform);
      depth--;
      if (actions.some(({ type }) => type === 'throw')) throw PLANTED;
    };
  }

  const startTask = (value, signal) =>
    new Promise((resolve, reject) => {
      tasks.push({ signal, resolve: () => resolve(value), reject: () => reject(PLANTED) });
    });
  const { roots, group, senders, nodes } = buildGraph(program, {
    react,
    taskOf: () => startTask,
    signal: controller.signal,
  });
  // Later nodes first, since those have the most below them.
  const nodeAt = (index) => nodes.at(-1 - (index % nodes.length));
  const takeTask = (index) => tasks.splice(index % tasks.length, 1)[0];

  function nextValueOf({ endedBy, emitted }) {
    if (!endedBy) emitted.push(++lastValue);
    return lastValue;
  }

  function end(index, method, ...reason) {
    for (const root of nodes[index % senders.length].carries) root.endedBy ??= method;
    pick(senders, index)[method](...reason);
  }

  const act = {
    emit({ index, schedule }) {
      const root = pick(roots, index);
      const options = root.isForeign || schedule === 'sync' ? undefined : { schedule };
      root.source.emit(nextValueOf(root), options);
    },
    emitAll: () => group?.sender.emitAll({ ...group.carries.map(nextValueOf) }),
    subscribe({ index, isOnce, reactions }) {
      const node = nodeAt(index);
      const subscriber = { node, seen: [], since: Infinity, stop: new AbortController() };
      const reaction = react(reactions);
      const next = (value) => {
        noteFaults(() => checkNextValue(subscriber, value));
        subscriber.seen.push(value);
        reaction();
      };
      const error = (reason) => {
        if (!isPlanted(reason)) faults.push(reason);
        reaction();
      };
      const options = {
        signal: subscriber.stop.signal,
        onCancel: () => (subscriber.hasLeft = true),
      };
      subscribers.push(subscriber);
      node.source[isOnce ? 'once' : 'subscribe']({ next, error, complete: reaction }, options);
      subscriber.since = lastValue;
    },
    show({ index, reactions }) {
      const [node, scope, reaction] = [nodeAt(index), effectScope(true), react(reactions)];
      const ref = scope.run(() => useValue(node.source));
      // It caches, and so stays stale if the ref changes without saying so.
      const shown = computed(() => outcomeOf(ref));
      refs.push({ node, scope, shown });
      const onChange = () => noteFaults(reaction);
      scope.run(() => watch(shown, onChange, { flush: 'sync' }));
    },
    store({ index, reactions }) {
      stores.push(toStore(nodeAt(index).source).subscribe(react(reactions)));
    },
    hide: ({ index }) => pick(refs, index)?.scope.stop(),
    read({ index }) {
      const { source, expected } = nodeAt(index);
      return [source.ended, expected ? source.value : source.lastEvent];
    },
    cancel: ({ index }) => pick(subscribers, index)?.stop.abort(),
    complete: ({ index }) => end(index, 'complete'),
    error: ({ index }) => end(index, 'error', PLANTED),
    cancelAll({ index }) {
      const node = nodes[index % senders.length];
      for (const sender of node.carries) sender.hasCancelledAll = true;
      pick(senders, index).cancelAll();
    },
    clear: ({ index }) => pick(senders, index).clearHistory(),
    abort: () => controller.abort(),
    resolve: ({ index }) => takeTask(index)?.resolve(),
    reject: ({ index }) => takeTask(index)?.reject(),
    microtask: () => depth === 0 && microtasks.pending > 0 && microtasks.runOne(),
    tick: ({ index }) => depth === 0 && clock.tick(index % 8),
    throw() {},
  };

  function perform(action) {
    if (performed++ < MOST_ACTIONS) noteFaults(() => act[action.type](action));
  }

  /** A task that a subscriber settles may lead to the next. */
  async function settleTasks() {
    for (let before; before !== performed;) {
      before = performed;
      await undefined;
    }
  }

  function check() {
    if (faults.length > 0) throw faults[0];
    if (microtasks.pending > 0) return;
    const hasTasks = tasks.some(({ signal }) => !signal.aborted);
    const hasTimers = clock.countTimers() > 0;
    checkQuiet({ nodes, subscribers, refs, hasTasks, hasTimers });
  }

  async function drain() {
    do {
      faults.push(...microtasks.flush().filter((error) => !isPlanted(error)));
      await settleTasks();
    } while (microtasks.pending > 0);
  }

  for (const action of program.actions) {
    perform(action);
    await settleTasks();
    check();
  }
  await drain();
  check();

  performed = MOST_ACTIONS;
  while (clock.countTimers() > 0) noteFaults(() => clock.next());
  await drain();
  check();
  for (const { stop } of subscribers) stop.abort();
  for (const { scope } of refs) scope.stop();
  stores.forEach(noteFaults);
  await drain();
  check();
  const timers = clock.countTimers();
  checkNothingIsLeft({ nodes, timers, tasks, abortListeners: abortListeners(controller.signal) });
}
