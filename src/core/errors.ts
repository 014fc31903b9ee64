// T6: where a throw goes.
import { isThenable } from '../support/checks.js';
import type { Feed, Subscriber } from './feed.js';
import type { PostponedError, Named, Origin } from './origins.js';
import type { ErrorSettings } from './settings.js';

/** Gives a throw to the emit's handler, else the event's. Throws if there is none, or that throws. */
export function handleOrThrow(
  feed: Feed,
  subscriber: Subscriber | undefined,
  error: unknown,
  emit?: ErrorSettings,
): void {
  const onError = emit?.onError ?? feed.onError;
  const { onUnhandled } = feed.settings;
  if (onError) onError(error, subscriber?.details?.name);
  else if (onUnhandled) onUnhandled(error);
  else throw error;
}

/** The same, but what is unhandled is kept for the outermost call. */
export function handleOrPostpone(
  feed: Feed,
  subscriber: Subscriber | undefined,
  error: unknown,
  emit?: ErrorSettings,
): void {
  try {
    handleOrThrow(feed, subscriber, error, emit);
  } catch (unhandled) {
    postpone(feed, { ...originOf(feed, subscriber), error: unhandled });
  }
}

/** If a subscriber returned a promise, gives its rejection to the handler that a throw would get. */
export function handleRejection(
  feed: Feed,
  subscriber: Subscriber,
  result: unknown,
  emit?: ErrorSettings,
): void {
  if (!isThenable(result)) return;
  if ((emit?.onError ?? feed.onError) === undefined) return feed.settings.onPromise?.(result);
  const handled = Promise.resolve(result).catch((error) =>
    handleOrThrow(feed, subscriber, error, emit),
  );
  emit?.promises?.push(handled);
}

/** Runs a hook. Its throw does not interrupt us, and goes to no handler. */
export function guard(feed: Feed, hook: (() => void) | undefined, subscriber?: Subscriber): void {
  try {
    hook?.();
  } catch (error) {
    postpone(feed, { ...originOf(feed, subscriber), error });
  }
}

/** Keeps an error for the outermost call. */
export function postpone(feed: Feed, unhandled: PostponedError): void {
  const { onUnhandled } = feed.settings;
  if (onUnhandled) onUnhandled(unhandled.error);
  else feed.dispatcher.postpone(unhandled);
}

export function originOf(feed: Feed, subscriber?: Named): Origin {
  return {
    events: [feed.name, feed.membership?.group.name],
    subscriber: subscriber?.details?.name,
  };
}
