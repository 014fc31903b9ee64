// Random programs: lists of actions, in which callbacks carry lists of their own.
import fc from 'fast-check';

const { constantFrom: oneOf, record } = fc;
const maybe = (arbitrary, freq = 2) => fc.option(arbitrary, { nil: undefined, freq });
const rarely = (arbitrary) =>
  fc.oneof({ weight: 3, arbitrary: fc.constant(undefined) }, { weight: 1, arbitrary });
const index = fc.nat(5);
/** In a program with a group: one of its two members, or the group itself. */
const target = fc.nat(2);
const replay = maybe(oneOf(0, 1, 2, Infinity), 3);
const signal = rarely(fc.nat(1));
const stage = oneOf(
  ...['halve', 'throwAtFives', 'odd', 'distinct', 'distinctNear'],
  ...['untilPlain', 'untilReplayed', 'untilAborted', 'untilThirds'],
);
const view = fc.oneof(fc.constant([]), fc.array(stage, { maxLength: 3 }));

function actions(depth, maxLength) {
  const nested = depth === 0 ? fc.constant([]) : actions(depth - 1, 3);
  const action = (weight, type, fields = {}) => ({
    weight,
    arbitrary: record({ type: fc.constant(type), target, ...fields }, { noNullPrototype: true }),
  });
  const schedule = oneOf(undefined, undefined, 'sync', 'next', 'async');
  const choices = [
    action(40, 'emit', { schedule, onError: rarely(nested), onFinished: rarely(nested) }),
    action(8, 'emitAll', { keys: oneOf('ab', 'ab', 'ba', 'ba', 'a', 'b', '') }),
    action(depth === 0 ? 8 : 28, 'subscribe', {
      ...{ view, replay, signal, once: rarely(fc.constant(true)) },
      onEvents: fc.array(nested, { maxLength: 3 }),
      onEnd: maybe(nested),
      onCancel: rarely(nested),
    }),
    action(4, 'iterate', {
      ...{ view, replay, signal, bufferSize: oneOf(1, 2, 9) },
      overflow: oneOf('error', 'drop-oldest', 'drop-newest'),
    }),
    action(6, 'pull', { index }),
    action(1, 'leave', { index }),
    action(6, 'cancel', { index }),
    action(2, 'abort', { index: fc.nat(1) }),
    action(3, 'stop', { which: oneOf('plain', 'replayed'), how: oneOf('emit', 'emit', 'error') }),
    action(8, 'throw', { error: oneOf('first', 'second', undefined) }),
    action(6, 'read', { view }),
    action(4, 'tick'),
    action(10, 'microtask'),
    // More often in a callback, so that it meets replays after the end.
    action(depth === 2 ? 1 : 4, 'cancelAll'),
    ...['clearHistory', 'complete', 'error'].map((type) => action(1, type)),
  ];
  return fc.array(fc.oneof(...choices), { maxLength, size: 'max' });
}

// An event that is made without options has quicker paths of its own.
const eventOptions = maybe(
  record({
    retain: maybe(oneOf(0, 1, 2, 3, Infinity), 5),
    maxAge: rarely(oneOf(0, 1, 2)),
    maxSubs: rarely(oneOf(1, 2)),
    replay,
  }),
  4,
);

export const programs = record({
  options: eventOptions,
  group: maybe(record({ siblingOptions: eventOptions, replay, onError: rarely(actions(0, 2)) })),
  onError: rarely(actions(0, 2)),
  // These run ahead of every view that takes until the signal, or the stop.
  onAbort: maybe(actions(0, 3)),
  onStop: maybe(actions(0, 3)),
  actions: actions(2, 24),
});
