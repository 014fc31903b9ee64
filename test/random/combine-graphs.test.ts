import fc from 'fast-check';
import { deepStrictEqual } from 'node:assert';
import { EventGroup, StateEvent } from '../../src/index.js';
import { combine } from '../../src/operators/index.js';
import { fakeMicrotasks, restoreFakes } from '../helpers/fakes.js';
import { checkProperty } from '../helpers/property.js';

const STATES = 3;
const MOST_ACTIONS = 80;
const NOTHING = Symbol('nothing');

const { record, nat, constantFrom: oneOf, constant, array } = fc;
const index = nat(30);
const node = fc.oneof(
  record({ kind: oneOf('map', 'filter', 'distinct'), inputs: fc.tuple(index) }),
  record({ kind: constant('combine'), inputs: array(index, { minLength: 1, maxLength: 3 }) }),
);

function actions(depth) {
  const onValues = depth === 0 ? constant([]) : array(actions(depth - 1), { maxLength: 3 });
  const action = fc.oneof(
    { weight: 4, arbitrary: record({ type: constant('emit'), index, value: nat(5) }) },
    { weight: 2, arbitrary: record({ type: constant('subscribe'), index, onValues }) },
    record({ type: oneOf('cancel', 'read'), index }),
  );
  return array(action, { maxLength: depth === 2 ? 20 : 3, size: 'max' });
}

const programs = record({
  isGrouped: fc.boolean(),
  nodes: array(node, { minLength: 1, maxLength: 10, size: 'max' }),
  actions: actions(2),
});

const sum = (value) => (Array.isArray(value) ? value.reduce((n, each) => n + sum(each), 0) : value);
const halve = (value) => sum(value) >> 1;
const isOdd = (value) => sum(value) % 2 === 1;

/**
 * The graph worked out with no deliveries at all: each emit goes through it at once, inputs first.
 * A `follower` is one subscription to a node, and gives what that gets from an emit, or NOTHING.
 */
class Oracle {
  values = Array(STATES).fill(0);
  /** What each combine with subscribers knows, by node. */
  running = new Map();
  /** The last result of each combine, with what it was made from. */
  made = new Map();

  constructor(public nodes) {}

  resultOf(at, values) {
    if (values.includes(NOTHING)) return (this.made.delete(at), NOTHING);
    const isSame = this.made.get(at)?.every((value, place) => value === values[place]);
    if (!isSame) this.made.set(at, [...values]);
    return this.made.get(at);
  }

  read(at) {
    const { kind, inputs } = this.nodes[at];
    if (kind === 'state') return this.values[at];
    if (kind !== 'combine') return this.through(kind, this.read(inputs[0]));
    return this.resultOf(at, this.running.get(at)?.values ?? inputs.map((each) => this.read(each)));
  }

  through(kind, value) {
    if (value === NOTHING || kind === 'distinct') return value;
    if (kind === 'map') return halve(value);
    return isOdd(value) ? value : NOTHING;
  }

  follow(at) {
    const { kind, inputs } = this.nodes[at];
    if (kind === 'state' || kind === 'combine') {
      if (kind === 'combine') this.addUser(at);
      const cancel = () => kind === 'combine' && this.removeUser(at);
      return { take: (emitted) => emitted.get(at) ?? NOTHING, cancel };
    }
    const parent = this.follow(inputs[0]);
    let previous = kind === 'distinct' ? this.read(at) : NOTHING;
    const take = (emitted) => {
      const value = this.through(kind, parent.take(emitted));
      if (kind !== 'distinct' || value === NOTHING) return value;
      return value === previous ? NOTHING : (previous = value);
    };
    return { take, cancel: parent.cancel };
  }

  addUser(at) {
    if (!this.running.has(at)) {
      const { inputs } = this.nodes[at];
      const followers = inputs.map((each) => this.follow(each));
      this.running.set(at, { users: 0, followers, values: inputs.map((each) => this.read(each)) });
      this.read(at);
    }
    this.running.get(at).users++;
  }

  removeUser(at) {
    const run = this.running.get(at);
    if (--run.users > 0) return;
    this.running.delete(at);
    for (const follower of run.followers) follower.cancel();
  }

  /** Returns what each state or combine gave. */
  emit(at, value) {
    this.values[at] = value;
    const emitted = new Map([[at, value]]);
    for (const [each, { followers, values }] of [...this.running].sort(([a], [b]) => a - b)) {
      const before = this.read(each);
      followers.forEach((follower, place) => {
        const given = follower.take(emitted);
        if (given !== NOTHING) values[place] = given;
      });
      if (this.read(each) !== before) emitted.set(each, this.read(each));
    }
    return emitted;
  }
}

function build(program) {
  const nodes = Array.from({ length: STATES }, () => ({ kind: 'state', inputs: [] }));
  const sources = nodes.map(() => new StateEvent(0));
  if (program.isGrouped) new EventGroup({ a: sources[0], b: sources[1] });
  for (const { kind, inputs: wanted } of program.nodes) {
    const inputs = wanted.map((each) => each % nodes.length);
    const [first] = inputs.map((each) => sources[each]);
    nodes.push({ kind, inputs });
    if (kind === 'combine') sources.push(combine(inputs.map((each) => sources[each])));
    else sources.push(first[kind]({ map: halve, filter: isOdd }[kind]));
  }
  return { sources, oracle: new Oracle(nodes) };
}

function runProgram(program) {
  const { sources, oracle } = build(program);
  const [subscribers, checks] = [[], []];
  // Later nodes first, since those have the most paths.
  const nodeAt = (index) => sources.length - 1 - (index % sources.length);
  let performed = 0;

  const act = {
    emit({ index, value }) {
      const emitted = oracle.emit(index % STATES, value);
      for (const { follower, expected, isCancelled } of subscribers) {
        const given = isCancelled ? NOTHING : follower.take(emitted);
        if (given !== NOTHING) expected.push(given);
      }
      sources[index % STATES].emit(value);
    },
    subscribe({ index, onValues }) {
      const at = nodeAt(index);
      const follower = oracle.follow(at);
      const expected = [oracle.read(at)].filter((value) => value !== NOTHING);
      const [seen, controller] = [[], new AbortController()];
      subscribers.push({ follower, expected, seen, controller, isCancelled: false });
      const next = (value) => performAll(onValues[seen.push(value) - 1] ?? []);
      sources[at].subscribe(next, { signal: controller.signal });
    },
    cancel({ index }) {
      const subscriber = subscribers[index % subscribers.length];
      if (!subscriber || subscriber.isCancelled) return;
      subscriber.isCancelled = true;
      // It loses what was still on its way, and must get nothing more.
      subscriber.expected.length = subscriber.seen.length;
      subscriber.follower.cancel();
      subscriber.controller.abort();
    },
    read({ index }) {
      const source = sources[nodeAt(index)];
      checks.push([source.hasLastEvent ? source.lastEvent : NOTHING, oracle.read(nodeAt(index))]);
    },
  };

  function performAll(list) {
    for (const action of list) if (performed++ < MOST_ACTIONS) act[action.type](action);
  }

  for (const action of program.actions) {
    performAll([action]);
    for (const { seen, expected } of subscribers) deepStrictEqual(seen, expected);
  }
  for (const [actual, expected] of checks) deepStrictEqual(actual, expected);
  subscribers.forEach((_, index) => act.cancel({ index }));
  deepStrictEqual(sources.filter(({ count }) => count > 0).length, 0);
}

describe('random graphs of states, views and combines', () => {
  it('have no mixed tuple, stale read, double value or leftover subscription', () =>
    checkProperty(
      programs,
      async (program) => {
        const microtasks = fakeMicrotasks();
        try {
          runProgram(program);
          deepStrictEqual(microtasks.flush(), []);
        } finally {
          restoreFakes();
        }
      },
      1500,
    ));
});
