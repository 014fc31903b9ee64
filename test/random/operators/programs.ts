// Random graphs, and what is done with them. An index picks from a list, modulo its length.
import fc from 'fast-check';

const { record, nat, constantFrom: oneOf, constant, array, boolean } = fc;
const index = nat(23);
// There are few values, so that repeats are common.
const value = nat(5);

export const VIEWS = ['map', 'filter', 'distinct', 'untilEvent', 'untilAbort'];
const OPERATORS = [
  ...['combine', 'combine', 'merge', 'debounce', 'maxWait', 'throttle', 'leadingOnly'],
  ...['mapLatest', 'resource', 'reloading', 'switch', 'switchOrNone'],
];

const weighted = (weight, fields) => ({ weight, arbitrary: record({ index, ...fields }) });

function subscription(depth) {
  // What a subscriber does at each of its first calls.
  const reactions =
    depth > 0
      ? fc.oneof(constant([]), array(array(action(depth - 1), { maxLength: 2 }), { maxLength: 3 }))
      : constant([]);
  const replay = oneOf(undefined, undefined, undefined, 0, 1, 2);
  return record({ index, type: constant('subscribe'), replay, reactions });
}

function action(depth) {
  return fc.oneof(
    weighted(12, { type: constant('emit'), value }),
    weighted(2, { type: constant('emitAll'), value }),
    { weight: 6, arbitrary: subscription(depth) },
    weighted(3, { type: oneOf('cancel', 'cancel', 'read') }),
    weighted(2, {
      type: oneOf('complete', 'complete', 'error', 'cancelAll', 'clearHistory', 'abort'),
    }),
    weighted(7, { type: oneOf('tick', 'tick', 'tick', 'resolve', 'resolve', 'reject') }),
  );
}

const root = record({
  kind: oneOf('state', 'state', 'plain', 'replaying', 'history'),
  prefersLite: oneOf(false, false, true),
});

const node = record({
  kind: oneOf(...VIEWS, ...OPERATORS),
  inputs: fc.tuple(index, index, index),
  width: oneOf(2, 1, 2, 3),
  // What a task does for each request, in turn.
  outcomes: array(oneOf('return', 'return', 'wait', 'wait', 'wait', 'throw'), {
    minLength: 1,
    maxLength: 3,
  }),
});

export const programs = record({
  roots: array(root, { minLength: 1, maxLength: 3, size: 'max' }),
  isGrouped: boolean(),
  // Not always, since a read could refresh something that is stale, and so hide a fault.
  readsAtEachStep: boolean(),
  nodes: array(node, { minLength: 1, maxLength: 5, size: 'max' }),
  // Most programs subscribe early, since little happens in a graph without subscribers.
  actions: fc
    .tuple(
      array(subscription(2), { maxLength: 3 }),
      array(action(2), { maxLength: 30, size: 'max' }),
    )
    .map((parts) => parts.flat()),
});
