// Runs a program on a library, and writes down all that a user could see.
import { setMaxListeners } from 'node:events';
import { installClock } from './clock.js';
import { buildGraph } from './graph.js';

const MOST_ACTIONS = 80;
const pick = (list, index) => list[index % list.length];
const byKey = ([a], [b]) => (a < b ? -1 : Number(a > b));

/** A short text for a value. */
function show(value) {
  if (Array.isArray(value)) return `[${value.map(show)}]`;
  if (value?.status) return `${value.status}(${show(value.value)},${show(value.error)})`;
  return String(value);
}

export async function runProgram(program, library) {
  const clock = installClock();
  try {
    return await trace(program, library, clock);
  } finally {
    clock.uninstall();
  }
}

async function trace(program, library, clock) {
  const [lines, notes, stops, tasks] = [[], [], [], []];
  let [performed, depth, step] = [0, 0, 0];
  let hasSettledTask = false;
  const controller = new AbortController();
  setMaxListeners(Infinity, controller.signal);
  const note = (who, what) => void notes.push([who, what]);

  function createTask(place, outcomes) {
    let calls = 0;
    return (request, signal) => {
      const [who, call] = [`tasks of node ${place}`, calls++];
      const [result, reason] = [`${show(request)}!`, `task ${call} failed`];
      note(who, `start ${call} for ${show(request)}`);
      signal.addEventListener('abort', () => note(who, `abort ${call}`));
      if (pick(outcomes, call) === 'return') return result;
      if (pick(outcomes, call) === 'throw') throw reason;
      return new Promise((resolve, reject) => {
        tasks.push({ place, resolve: () => resolve(result), reject: () => reject(reason) });
      });
    };
  }

  const { roots, members, group, nodes } = buildGraph(program, library, {
    createTask,
    signal: controller.signal,
  });
  const rootAt = (index) => pick(roots, index).source;
  // Later nodes come first, since those have the most below them.
  const placeOf = (index) => nodes.length - 1 - (index % nodes.length);

  /** Any task may be settled, also one that was aborted. */
  function settleTask({ type, index }) {
    tasks.sort((a, b) => a.place - b.place);
    tasks.splice(-1 - ((index >> 2) % tasks.length), 1)[0]?.[type]();
    hasSettledTask = true;
  }

  function read(place) {
    const { source, isState } = nodes[place];
    const last = `has ${source.hasLastEvent}, last ${show(source.lastEvent)}`;
    const value = isState ? `, value ${show(source.value)}` : '';
    note(`read of node ${place}`, `${last}${value}, ended ${source.ended}`);
  }

  function subscribe({ index, replay, reactions }) {
    const [place, serial] = [placeOf(index), stops.length];
    const who = `subscriber ${serial} of node ${place}`;
    // Only a signal can cancel a subscriber during its replay, but signals are slow to make.
    const stop = reactions.length > 0 ? new AbortController() : undefined;
    stops.push(() => stop?.abort('cancelled'));
    let calls = 0;
    const callback = (name) => (value) => {
      note(who, `${name} ${show(value)}`);
      depth++;
      reactions[calls++]?.forEach(perform);
      depth--;
    };
    const [next, error, complete] = ['next', 'error', 'complete'].map(callback);
    const amount =
      replay === undefined ? {} : nodes[place].isLite ? { emitLast: replay > 0 } : { replay };
    const options = { ...amount, signal: stop?.signal, onCancel: () => note(who, 'cancelled') };
    const subscription = nodes[place].source.subscribe({ next, error, complete }, options);
    if (!stop) stops[serial] = () => subscription.cancel();
  }

  const act = {
    subscribe,
    emit: ({ index, value }) => rootAt(index).emit(value),
    emitAll: ({ index, value }) =>
      group?.emitAll({ ...members.map((_, place) => (place === 0 ? value : index % 6)) }),
    cancel: ({ index }) => pick(stops, index)?.(),
    read: ({ index }) => read(placeOf(index)),
    complete: ({ index }) => rootAt(index).complete(),
    error: ({ index }) => rootAt(index).error(`root ${index % roots.length} failed`),
    cancelAll: ({ index }) => rootAt(index).cancelAll(),
    clearHistory: ({ index }) => pick(roots, index).mustKeepHistory || rootAt(index).clearHistory(),
    abort: () => controller.abort('stopped'),
    tick: ({ index }) => depth === 0 && clock.tick(1 + (index % 6)),
    resolve: settleTask,
    reject: settleTask,
  };

  function perform(action) {
    if (performed++ < MOST_ACTIONS) act[action.type](action);
  }

  /** No order is promised between separate events, so each observer's notes are kept together. */
  async function finishStep(readsAll) {
    while (hasSettledTask) {
      hasSettledTask = false;
      for (let turn = 0; turn < 3; turn++) await undefined;
    }
    if (readsAll) nodes.forEach((_, place) => read(place));
    note('roots', `count ${roots.map(({ source }) => source.count)}`);
    note('clock', clock.hasTimers() ? 'has timers' : 'has no timer');
    for (const [who, what] of notes.splice(0).sort(byKey)) lines.push(`${step} ${who}: ${what}`);
    step++;
  }

  for (const action of program.actions) {
    perform(action);
    await finishStep(program.readsAtEachStep);
  }
  performed = MOST_ACTIONS;
  clock.tick(6);
  await finishStep(true);
  for (const stop of stops) stop();
  await finishStep(true);
  return lines;
}
