// Builds a program's events. Each node says what a test may expect of it:
//   expected()  for a state, what its value must be once no timer is running
//   isOrdered   its values are those of one root, which only ever grow
//   carries     the roots whose every value it must pass on
//   mayThrow    a function on the way to it throws for some values
//   isTimed     it holds values back with a timer
//   inners      what it may switch to
// A root also records what the program has done to it, in `emitted`, `endedBy` and `hasCancelledAll`.
import { EventGroup, StateEvent, SubEvent, SubEventCount } from '../../../src/index.js';
import * as lite from '../../../src/lite/index.js';
import {
  combine,
  debounce,
  mapLatest,
  merge,
  resource,
  switchLatest,
  throttle,
} from '../../../src/operators/index.js';

/** The only thing that a program may throw. */
export const PLANTED = new Error('planted');

function sum(value) {
  if (typeof value !== 'object') return typeof value === 'number' ? value : 0;
  return Object.values(value).reduce((total, each) => total + sum(each), 0);
}

function fussySum(value) {
  if (sum(value) % 5 === 4) throw PLANTED;
  return sum(value);
}

function createEvent({ kind, onSubscribe, onCancel }, react) {
  const hooks = { onSubscribe: react(onSubscribe), onCancel: react(onCancel) };
  if (kind === 'lite') return new lite.StateEvent(0);
  if (kind === 'state') return new StateEvent(0, hooks);
  if (kind !== 'counted') {
    const options = { replaying: { emitLast: true }, history: { retain: 2, replay: 2 } }[kind];
    return new SubEvent({ ...options, ...hooks });
  }
  const counted = new SubEventCount({ emitLast: true }).emit(0);
  counted.onCount.subscribe(({ newCount, prevCount }) =>
    newCount > prevCount ? hooks.onSubscribe() : hooks.onCancel(),
  );
  return counted;
}

function createRoot(description, { react, createForeignEvent }) {
  const source = createForeignEvent?.(description) ?? createEvent(description, react);
  const isForeign = description.kind === 'lite' || createForeignEvent !== undefined;
  const root = { source, inputs: [], isOrdered: true, isForeign };
  const isState = description.kind === 'state' || description.kind === 'lite';
  const expected = isState ? () => root.emitted.at(-1) ?? 0 : undefined;
  return Object.assign(root, { expected, carries: [root], emitted: [] });
}

function loader(input, reload, task) {
  const source = resource(input.source, task, { reloadOn: reload?.source });
  return { source, inputs: reload ? [input, reload] : [input], isResource: true };
}

function switcher(input, choices) {
  const choose = (value) => choices[sum(value) % 2];
  const inners = choices.filter(Boolean);
  const isState = input.expected && choices.every((choice) => choice?.expected);
  return {
    source: switchLatest(input.source, (value) => choose(value)?.source),
    inputs: [input, ...inners],
    inners,
    expected: isState ? () => choose(input.expected()).expected() : undefined,
  };
}

function derive({ kind, width }, picked, signal, startTask) {
  const [input, other] = picked;
  const { source, isOrdered, expected, carries } = input;
  const view = (derived, facts?) => ({ source: derived, inputs: [input], isOrdered, ...facts });
  const several = picked.slice(0, width);
  const sources = several.map((each) => each.source);
  if (input.isForeign && /^(map|fussy|filter|distinct|until.*)$/.test(kind)) kind = 'throttle';
  if (other.isForeign && kind === 'untilEvent') kind = 'untilAbort';

  switch (kind) {
    case 'map':
      return view(source.map(sum), {
        expected: expected && (() => sum(expected())),
        carries: input.inputs.length === 0 ? carries : [],
      });
    case 'fussy':
      return view(source.map(fussySum), { mayThrow: true });
    case 'filter':
      return view(source.filter((value) => sum(value) % 2 === 1));
    case 'distinct':
      return view(source.distinct(), { expected, carries });
    case 'untilEvent':
      return view(source.takeUntil(other.source), { mayThrow: other.mayThrow });
    case 'untilAbort':
      return view(source.takeUntil(signal));
    case 'debounce':
      return view(debounce(source, 5), { expected, isTimed: true });
    case 'throttle':
      return view(throttle(source, 5), { expected, isTimed: true });
    case 'maxWait':
      return view(debounce(source, 5, { maxWait: 7 }), { expected, isTimed: true });
    case 'leadingOnly':
      return view(throttle(source, 5, { trailing: false }));
    case 'resourceNow':
      return loader(input, width > 2 ? other : undefined, (value) => value);
    case 'resourceLater':
      return loader(input, width > 1 ? other : undefined, startTask);
    case 'switch':
      return switcher(input, picked.slice(1));
    case 'switchOrNone':
      return switcher(input, [other, undefined]);
    case 'mapNow':
      return view(mapLatest(source, (value) => value));
    case 'mapLater':
      return view(mapLatest(source, startTask));
    case 'merge':
      return {
        source: merge(sources),
        inputs: several,
        carries: several.flatMap((each) => each.carries),
      };
    case 'combine':
      return {
        source: combine(sources),
        inputs: several,
        isCombine: true,
        expected: several.every((each) => each.expected)
          ? () => several.map((each) => each.expected())
          : undefined,
      };
  }
}

function groupOf(roots) {
  const members = roots.filter(({ isForeign }) => !isForeign).slice(0, 2);
  const group = new EventGroup({ ...members.map(({ source }) => source) });
  const source = group.map(({ data }) => data);
  return { source, sender: group, inputs: [], isOrdered: true, carries: members };
}

/**
 * @param host Has `signal`, `taskOf(place of a node)`, and one of two ways to make the roots: `react`, which turns
 * reactions into a hook, or `createForeignEvent`, whose events get no views or stops.
 */
export function buildGraph(program, host) {
  const roots = program.roots.map((root) => createRoot(root, host));
  const nodes = [...roots];
  const canGroup = roots.some(({ isForeign }) => !isForeign);
  const group = program.isGrouped && canGroup ? groupOf(roots) : undefined;
  if (group) nodes.push(group);
  const senders = nodes.map(({ source, sender }) => sender ?? source);
  for (const description of program.nodes) {
    const picked = description.inputs.map((index) => nodes[index % nodes.length]);
    const node = {
      carries: [],
      ...derive(description, picked, host.signal, host.taskOf(nodes.length)),
    };
    node.mayThrow ||= node.inputs.some(({ mayThrow }) => mayThrow);
    nodes.push(node);
  }
  return { roots, group, senders, nodes };
}
