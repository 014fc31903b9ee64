// Routes the errors that subscribers and hooks throw (T6). A subscriber's error goes to the emit's
// `onError`, or else to the event's `onError`, or else is kept for the outermost call to throw.
import { isThenable } from '../support/checks.js';
import type { Feed, Subscriber } from './feed.js';
import type { PostponedError, Named, Origin } from './origins.js';
import type { ErrorSettings } from './settings.js';

/**
 * Passes `error` to the first handler that exists: the emit's `onError`, the event's `onError`, or
 * the feed's `onUnhandled`. Throws `error` if there is no handler. A handler's own error is not
 * caught.
 */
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

/** Does what `handleOrThrow` does, but postpones any error instead of throwing it. */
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

/**
 * If `result`, which a subscriber returned, is a promise, passes its rejection to the `onError` of
 * the emit or of the event. If neither exists, the promise goes to the feed's `onPromise`, if any.
 */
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

/**
 * Runs a hook, and postpones any error that it throws, so that the caller can finish its work. A
 * hook's error is never passed to an `onError` handler.
 */
export function guard(feed: Feed, hook: (() => void) | undefined, subscriber?: Subscriber): void {
  try {
    hook?.();
  } catch (error) {
    postpone(feed, { ...originOf(feed, subscriber), error });
  }
}

/** Keeps an error for the outermost call to throw, unless the feed has `onUnhandled` to take it. */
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
