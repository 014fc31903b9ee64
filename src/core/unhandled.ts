import type { Unhandled } from './backlog.js';
import { throwInMicrotask } from './host.js';
import type { Subscriber } from './subscriber.js';

/** T6: one value as it is, several distinct ones as an `AggregateError`. */
export function combineErrors(errors: unknown[]): unknown {
  const distinct = [...new Set(errors)];
  return distinct.length === 1
    ? distinct[0]
    : new AggregateError(distinct, `${distinct.length} errors occurred while delivering an event.`);
}

/** T6: the outermost call throws them all, unless it is the `subscribe` of a `newcomer`. */
export function throwUnhandled(unhandled: Unhandled[], newcomer: Subscriber | undefined): void {
  const own = newcomer && unhandled.find(({ endOf }) => endOf === newcomer);
  const errors = unhandled.filter((entry) => entry !== own).map(({ error }) => error);
  if (errors.length > 0) {
    if (newcomer === undefined) throw combineErrors(errors);
    throwInMicrotask(combineErrors(errors));
  }
  if (own) throw own.error;
}
