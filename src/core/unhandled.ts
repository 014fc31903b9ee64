// T6: where errors go.
import { throwInMicrotask } from './host.js';
import type { EmitSettings } from './settings.js';
import { openBacklog, type Subscriber, type Timeline, type Unhandled } from './timeline.js';

/** Keeps an unhandled error for the outermost call. */
export function hold(timeline: Timeline, error: unknown, subscriber?: Subscriber): void {
  const { onUnhandled } = timeline.settings;
  if (onUnhandled) onUnhandled(error);
  else openBacklog(timeline).unhandled.push({ error, subscriber });
}

/** Runs code whose throw must not interrupt ours. */
export function guard(timeline: Timeline, task?: () => void, subscriber?: Subscriber): void {
  try {
    task?.();
  } catch (error) {
    hold(timeline, error, subscriber);
  }
}

/** Gives a subscriber's throw to its handler. Throws if there is none, or if that throws. */
export function handle(
  timeline: Timeline,
  subscriber: Subscriber,
  error: unknown,
  emit?: EmitSettings,
): void {
  const { onUnhandled } = timeline.settings;
  const onError = emit?.onError ?? timeline.settings.onError;
  if (onError) onError(error, subscriber.details?.name);
  else if (onUnhandled) onUnhandled(error);
  else throw error;
}

/** If a subscriber returned a promise, gives its rejection to the handler. */
export function follow(
  timeline: Timeline,
  subscriber: Subscriber,
  result: unknown,
  emit?: EmitSettings,
): void {
  if (!(emit?.onError ?? timeline.settings.onError)) return;
  if (typeof (result as PromiseLike<unknown>)?.then !== 'function') return;
  const handled = Promise.resolve(result).catch((error) =>
    handle(timeline, subscriber, error, emit),
  );
  emit?.promises?.push(handled);
}

/** One value as it is, several distinct ones as an `AggregateError`. */
export function combineErrors(errors: unknown[]): unknown {
  const distinct = [...new Set(errors)];
  return distinct.length === 1
    ? distinct[0]
    : new AggregateError(distinct, `${distinct.length} errors occurred while delivering an event.`);
}

/** The outermost call throws them all, unless it is the `subscribe` of a `newcomer`. */
export function throwUnhandled(unhandled: Unhandled[], newcomer: Subscriber | undefined): void {
  const own = newcomer && unhandled.find(({ subscriber }) => subscriber === newcomer);
  const errors = unhandled.filter((entry) => entry !== own).map(({ error }) => error);
  if (errors.length > 0) {
    if (!newcomer) throw combineErrors(errors);
    throwInMicrotask(combineErrors(errors));
  }
  if (own) throw own.error;
}
