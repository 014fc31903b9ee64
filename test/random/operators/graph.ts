// Builds a program's graph from a library, which is either the model or the real thing.
import { VIEWS } from './programs.js';

const ROOT_OPTIONS = { replaying: { emitLast: true }, history: { retain: 3, replay: 2 } };

/** A number for any value that a node can give. */
function sum(value) {
  if (typeof value === 'number') return value;
  if (typeof value === 'string') return value.length;
  return Object.values(value ?? {}).reduce((total, each) => total + sum(each), 0);
}

/** The places of the nodes that a node is made from. Only earlier nodes can be among them. */
function inputsOf({ kind, inputs, width }, place, rootCount) {
  if (kind === 'untilEvent') return [inputs[0] % place, inputs[1] % rootCount];
  const count = { combine: width, merge: width, reloading: 2, switch: 3, switchOrNone: 2 }[kind];
  return inputs.slice(0, count ?? 1).map((index) => index % place);
}

/** The nodes that are made directly from the node at `place`, once for each use. */
function usersOf({ roots, nodes }, place) {
  return nodes.flatMap((node, index) =>
    inputsOf(node, roots.length + index, roots.length).flatMap((input) =>
      input === place ? [node] : [],
    ),
  );
}

/** Whether the manual promises the same results if this root is an event of `lite`. */
function canBeLite(program, place) {
  const { roots, isGrouped, actions } = program;
  const users = usersOf(program, place);
  if (!['state', 'plain'].includes(roots[place].kind) || (isGrouped && place < 2)) return false;
  if (users.some(({ kind }) => VIEWS.includes(kind))) return false;
  if (users.every(({ kind }) => kind !== 'combine')) return true;
  // A `combine` hears of a `lite` value late, which other users and busy subscribers could notice.
  return users.length === 1 && actions.every(({ reactions = [] }) => reactions.flat().length === 0);
}

function derive(library, kind, inputs, task, signal) {
  const [source, ...others] = inputs;
  const pick = (value) => others[sum(value) % 2];
  const makers = {
    map: () => source.map((value) => sum(value) % 3),
    filter: () => source.filter((value) => sum(value) % 2 === 1),
    distinct: () => source.distinct((a, b) => sum(a) === sum(b)),
    untilEvent: () => source.takeUntil(others[0]),
    untilAbort: () => source.takeUntil(signal),
    combine: () => library.combine(inputs),
    merge: () => library.merge(inputs),
    debounce: () => library.debounce(source, 5),
    maxWait: () => library.debounce(source, 5, { maxWait: 7 }),
    throttle: () => library.throttle(source, 5),
    leadingOnly: () => library.throttle(source, 5, { trailing: false }),
    mapLatest: () => library.mapLatest(source, task),
    resource: () => library.resource(source, task, {}),
    reloading: () => library.resource(source, task, { reloadOn: others[0] }),
    switch: () => library.switchLatest(source, pick),
    switchOrNone: () => library.switchLatest(source, pick),
  };
  return makers[kind]();
}

/** Whether docs/deriving.md says that the node is a state. */
function isStateOf(kind, inputs) {
  if (kind === 'resource' || kind === 'reloading') return true;
  const neverStates = ['filter', 'untilEvent', 'untilAbort', 'merge', 'mapLatest', 'switchOrNone'];
  return !neverStates.includes(kind) && inputs.every(({ isState }) => isState);
}

export function buildGraph(program, library, { createTask, signal }) {
  const roots = program.roots.map(({ kind, prefersLite }, place) => {
    const isLite = prefersLite && canBeLite(program, place);
    const entry = isLite ? library.lite : library;
    const isState = kind === 'state';
    const source = isState ? new entry.StateEvent(0) : new entry.SubEvent(ROOT_OPTIONS[kind]);
    // Whether a view remembers a stop that was cleared depends on when the view was last read.
    const mustKeepHistory =
      kind !== 'plain' && usersOf(program, place).some((user) => user.kind === 'untilEvent');
    return { source, isState, isLite, mustKeepHistory };
  });
  const members = roots.slice(0, 2).map(({ source }) => source);
  const group = program.isGrouped ? new library.EventGroup({ ...members }) : undefined;
  const nodes = [...roots];
  for (const node of program.nodes) {
    const inputs = inputsOf(node, nodes.length, roots.length).map((place) => nodes[place]);
    const sources = inputs.map(({ source }) => source);
    const source = derive(
      library,
      node.kind,
      sources,
      createTask(nodes.length, node.outcomes),
      signal,
    );
    nodes.push({ source, isState: isStateOf(node.kind, inputs) });
  }
  return { roots, members, group, nodes };
}
