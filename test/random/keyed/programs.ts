// Random programs for a `KeyedEvent`: lists of actions, in which callbacks carry lists of their own.
import fc from 'fast-check';

const { constantFrom: oneOf, record } = fc;

function actions(depth, maxLength) {
  const nested = depth === 0 ? fc.constant([]) : actions(depth - 1, 3);
  const action = (weight, type, fields = {}) => ({
    weight,
    arbitrary: record({ type: fc.constant(type), key: oneOf('a', 'b'), ...fields }),
  });
  const choices = [
    action(25, 'emit'),
    action(25, 'subscribe', {
      emitLast: fc.boolean(),
      once: oneOf(false, false, true),
      onValues: fc.array(nested, { maxLength: 2 }),
      onEnd: nested,
    }),
    action(22, 'cancel', { index: fc.nat(3) }),
    action(depth === 2 ? 0 : 8, 'throw'),
    action(depth === 2 ? 10 : 0, 'tick', { ms: oneOf(1, 2, 3) }),
    action(3, 'clearHistory'),
    action(1, 'end', { how: oneOf('complete', 'error') }),
  ];
  return fc.array(fc.oneof(...choices), { maxLength, size: 'max' });
}

export const programs = record({
  linger: oneOf(0, 3),
  /** What the first starts and the first stops do. Later ones do nothing. */
  onStarts: fc.array(actions(1, 2), { maxLength: 5 }),
  onStops: fc.array(actions(1, 2), { maxLength: 5 }),
  actions: actions(2, 30),
});
