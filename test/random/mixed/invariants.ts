import { deepStrictEqual, ok, strictEqual } from 'node:assert';
import { sources } from '../../../src/core/registry.js';
import { PLANTED } from './graph.js';

const feedOf = ({ source }) => sources.get(source)?.feed;
const isLive = ({ hasLeft }) => !hasLeft;

/** Whether the node, or any that it is made from, passes the test. */
const stemsFrom = (node, test) => test(node) || node.inputs.some((it) => stemsFrom(it, test));
const lostItsSource = (node) => stemsFrom(node, ({ hasCancelledAll }) => hasCancelledAll);
const wasSentAFailure = (node) => stemsFrom(node, ({ endedBy }) => endedBy === 'error');

/** Whether the manual lets this very node keep a value that its inputs no longer give. */
function mayLag(node, { held, hasTimers }) {
  const isShown = held.some((each) => stemsFrom(each, (it) => it === node));
  const keepsFailure = isShown && node.inputs.length > 0 && wasSentAFailure(node);
  // For a switch, an inner `cancelAll` is a completion.
  return (node.isTimed && hasTimers) || keepsFailure || node.inners?.some(lostItsSource);
}

/** What holds whenever no call is under way and no microtask is due. */
export function checkQuiet({ nodes, subscribers, refs, hasTimers, hasTasks }) {
  const held = refs.filter(({ scope }) => scope.active).map(({ node }) => node);
  nodes.forEach((node, index) => {
    const claim = (holds, what) => ok(holds, `node ${index}: ${what}`);
    const live = subscribers.filter((each) => each.node === node && isLive(each));
    const { source, inputs, expected, mayThrow } = node;
    claim(feedOf(node)?.dispatcher.isClear ?? true, 'its dispatcher is not clear');
    if (mayThrow) return;

    claim(!source.ended || live.length === 0, 'it has ended, and a subscriber waits');
    const inputsHaveEnded = inputs.length > 0 && inputs.every((input) => input.source.ended);
    claim(!inputsHaveEnded || hasTasks || live.length === 0, 'a subscriber outlives its inputs');
    if (expected && !stemsFrom(node, (it) => mayLag(it, { held, hasTimers }))) {
      deepStrictEqual(source.value, expected(), `node ${index} is stale`);
    }
    for (const { shown } of refs.filter((each) => each.node === node && each.scope.active)) {
      if (!expected || lostItsSource(node) || shown.value === PLANTED) continue;
      deepStrictEqual(shown.value, source.value, `the ref of node ${index} is stale`);
    }
    for (const { seen, since } of live) {
      if (expected) deepStrictEqual(seen.at(-1), source.value, `node ${index} withholds a value`);
      if (node.isResource) claim(seen.at(-1) === source.value, 'it withholds a status');
      if (node.isCombine) claim(seen.at(-1) === source.lastEvent, 'it withholds a result');
      const due = node.carries.flatMap(({ emitted }) => emitted).filter((value) => value > since);
      claim(
        due.every((value) => seen.includes(value)),
        'it lost a value',
      );
    }
  });
}

export function checkNextValue({ node, seen }, value) {
  if (seen.length === 0) return;
  if (node.isOrdered) ok(value > seen.at(-1), `${value} came after ${seen.at(-1)}`);
  const isNew = (item, index) => item !== seen.at(-1)[index];
  if (node.isCombine) ok(value.some(isNew), 'a result came twice');
}

export function checkNothingIsLeft({ nodes, timers, tasks, abortListeners }) {
  for (const node of nodes) {
    strictEqual(node.source.count, 0, 'a subscription is left');
    strictEqual(feedOf(node)?.watchers, undefined, 'a watcher is left');
  }
  const running = tasks.filter(({ signal }) => !signal.aborted).length;
  deepStrictEqual(
    { timers, running, abortListeners },
    { timers: 0, running: 0, abortListeners: 0 },
  );
}
