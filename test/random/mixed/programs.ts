// Programs that mix everything which can derive, end or re-enter an event. Numbers pick a thing
// from a list, modulo its length.
import fc from 'fast-check';

const { record, nat, constantFrom: oneOf, constant, array, boolean } = fc;
const index = nat(40);

const VIEWS = ['map', 'fussy', 'filter', 'distinct', 'untilEvent', 'untilEvent', 'untilAbort'];
const OPERATORS = [
  ...['combine', 'combine', 'combine', 'merge', 'debounce', 'maxWait', 'throttle', 'leadingOnly'],
  ...['mapNow', 'mapLater', 'resourceNow', 'resourceLater', 'switch', 'switch', 'switchOrNone'],
];

/** What a subscriber or a hook does at each of its first calls. */
function reactions(depth) {
  return depth === 0 ? constant([]) : array(actions(depth - 1, 3), { maxLength: 2 });
}

function actions(depth, maxLength) {
  const weighted = (weight, fields) => ({ weight, arbitrary: record({ index, ...fields }) });
  const action = fc.oneof(
    weighted(5, {
      type: constant('emit'),
      schedule: oneOf('sync', 'sync', 'sync', 'next', 'async'),
    }),
    weighted(5, {
      type: constant('subscribe'),
      isOnce: oneOf(false, false, false, true),
      reactions: reactions(depth),
    }),
    weighted(1, { type: constant('emitAll') }),
    weighted(1, { type: constant('store'), reactions: reactions(depth) }),
    weighted(2, { type: oneOf('show', 'show', 'hide'), reactions: reactions(depth) }),
    weighted(2, { type: oneOf('complete', 'complete', 'error', 'cancelAll', 'abort', 'clear') }),
    weighted(3, { type: oneOf('cancel', 'cancel', 'read', 'throw') }),
    weighted(2, { type: oneOf('microtask', 'tick', 'resolve', 'reject') }),
  );
  return array(action, { maxLength, size: 'max' });
}

const root = record({
  kind: oneOf('state', 'state', 'state', 'plain', 'replaying', 'history', 'counted', 'lite'),
  onSubscribe: fc.oneof(constant([]), reactions(1)),
  onCancel: fc.oneof(constant([]), reactions(1)),
});

const node = record({
  kind: oneOf(...VIEWS, ...OPERATORS),
  inputs: fc.tuple(index, index, index),
  width: oneOf(2, 1, 2, 3),
});

export const programs = record({
  roots: array(root, { minLength: 1, maxLength: 3, size: 'max' }),
  isGrouped: boolean(),
  // Not always, since the probe's own emits could hide a fault.
  probesPasses: boolean(),
  nodes: array(node, { minLength: 1, maxLength: 5, size: 'max' }),
  actions: actions(2, 16),
});
