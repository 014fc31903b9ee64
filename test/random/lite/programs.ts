// Random programs in what `lite` has: lists of actions, in which callbacks carry lists of their own.
import fc from 'fast-check';

const { constantFrom: oneOf, record } = fc;
const maybe = (arbitrary, freq = 2) => fc.option(arbitrary, { nil: undefined, freq });
const rarely = (arbitrary) =>
  fc.oneof({ weight: 3, arbitrary: fc.constant(undefined) }, { weight: 1, arbitrary });
const emitLast = maybe(fc.boolean(), 3);
const signal = rarely(fc.nat(1));

function actions(depth, maxLength) {
  const nested = depth === 0 ? fc.constant([]) : actions(depth - 1, 3);
  const action = (weight, type, fields = {}) => ({
    weight,
    arbitrary: record(
      { type: fc.constant(type), target: fc.nat(2), ...fields },
      { noNullPrototype: true },
    ),
  });
  const choices = [
    action(36, 'emit'),
    action(depth === 0 ? 8 : 30, 'subscribe', {
      ...{ emitLast, signal, once: rarely(fc.constant(true)), named: fc.boolean() },
      onValues: fc.array(nested, { maxLength: 3 }),
      rejects: rarely(fc.constant(true)),
      onEnd: maybe(nested),
      onCancel: maybe(nested),
    }),
    action(5, 'wait', { emitLast, signal, timeout: rarely(fc.nat(2)), test: maybe(nested) }),
    action(7, 'cancel', { index: fc.nat(5) }),
    action(3, 'abort', { index: fc.nat(1) }),
    action(8, 'throw', { error: oneOf('first', 'second', undefined) }),
    action(6, 'read'),
    action(depth === 2 ? 2 : 0, 'tick'),
    action(depth === 2 ? 1 : 3, 'cancelAll'),
    action(depth === 2 ? 1 : 3, 'end', { how: oneOf('complete', 'error'), all: fc.boolean() }),
    action(1, 'clearHistory'),
    action(1, 'formGroup'),
  ];
  return fc.array(fc.oneof(...choices), { maxLength, size: 'max' });
}

const onError = rarely(actions(0, 2));
const event = record({ isState: fc.boolean(), retain: maybe(oneOf(0, 1)), emitLast, onError });

export const programs = record({
  /** The first two may be in a group, from the start or from a later action on. */
  events: fc.tuple(event, event, event),
  startsGrouped: fc.boolean(),
  onGroupError: onError,
  /** Runs ahead of the library's own abort listener. */
  onAbort: maybe(actions(0, 3)),
  actions: actions(2, 20),
});
