// This folder implements the ways to receive from an event: subscriptions, reads, promises and
// async iterators. Read this file first. It checks the arguments of `subscribe`, builds a
// subscriber from them, and has the core join that subscriber to the feed. Then read
// subscription.ts, read.ts, promise.ts with wait.ts, and iterator.ts.
import { cancel, whenCancelled } from '../core/cancel.js';
import { createSubscriber, type Callback, type Feed, type Subscriber } from '../core/feed.js';
import { lentHoldOf } from '../core/hold.js';
import { join, limitToOnce } from '../core/join.js';
import type { Source } from '../core/source.js';
import {
  check,
  checkBoolean,
  checkCount,
  checkFunction,
  checkOptionsWithSignal,
  checkSignal,
  reject,
} from '../support/checks.js';
import { ask } from '../support/symbols.js';
import type { IObserver, IReplayOptions, ISubOptions, SubFunction } from './options.js';
import { Subscription } from './subscription.js';

type Target<T> = SubFunction<T> | IObserver<T>;

/**
 * The kind of observer that RxJS passes to a source. RxJS does not always use the subscription that
 * our `subscribe` returns. Instead, RxJS unsubscribes by closing the observer, and the observer
 * then calls each function that was registered with `add`.
 */
interface ClosableObserver {
  readonly closed: boolean;
  add(teardown: () => void): void;
  remove?(teardown: () => void): void;
}

export function subscribe<T>(
  source: Source,
  target: Target<T>,
  options?: ISubOptions | null,
  limit?: 'once',
): Subscription {
  const given =
    options === undefined ? undefined : checkOptionsWithSignal(options, '{ emitLast: true }');
  const subscriber =
    typeof target === 'function' && (given === undefined || asksOnlyForReplay(given))
      ? createSubscriber(source.feed, target as Callback)
      : readSubscriber(source.feed, target, given ?? {});
  const replay = given === undefined ? undefined : readReplay(given);
  if (limit === 'once') limitToOnce(subscriber);
  if (typeof target === 'object' && isClosable(target)) cancelWith(target, subscriber);
  join(source, subscriber, replay);
  return new Subscription(subscriber);
}

/** Checks the arguments, and creates a subscriber. The caller must still pass it to `join`. */
export function readSubscriber<T>(feed: Feed, target: Target<T>, options: ISubOptions): Subscriber {
  const name = check('name', options.name, 'string');
  const signal = checkSignal('signal', options.signal);
  const onCancel = checkFunction('onCancel', options.onCancel);
  if (typeof target !== 'function') {
    const observer = checkObserver(target);
    const hold = lentHoldOf((options as { [ask]?: object })[ask]);
    return createSubscriber(feed, nextOf(observer), { name, signal, observer, onCancel, hold });
  }
  const callback = options.thisArg === undefined ? target : target.bind(options.thisArg);
  return createSubscriber(feed, callback as Callback, {
    name,
    signal,
    observer: undefined,
    onCancel,
  });
}

/**
 * Returns how many retained values the options ask to replay, or `undefined` if neither `emitLast`
 * nor `replay` is set.
 */
export function readReplay({ emitLast, replay }: IReplayOptions): number | undefined {
  const last = checkBoolean('emitLast', emitLast);
  if (replay === undefined || replay === null) {
    if (last === undefined) return undefined;
    return last ? 1 : 0;
  }
  if (typeof replay === 'boolean') return replay ? Infinity : 0;
  return checkCount('replay', replay, 0, 'true, false, ');
}

/**
 * Converts the arguments of the RxJS-style call `subscribe(next, error, complete)` to an observer.
 */
export function observerOf<T>(
  target: Target<T> | null | undefined,
  onError: unknown,
  onComplete: unknown,
): IObserver<T> {
  const detach = (name: string, handler: unknown): SubFunction<unknown> | undefined =>
    checkFunction(name, handler as SubFunction<unknown>)?.bind(undefined);
  const isObserver = typeof target === 'object' && target !== null;
  const next = isObserver ? undefined : detach('cb', target);
  const error = detach('onError', onError);
  const complete = detach('onComplete', onComplete) as (() => void) | undefined;
  // If the first argument is already an observer, the other two are ignored, as they are in RxJS.
  return isObserver ? target : { next, error, complete };
}

function asksOnlyForReplay({ name, signal, onCancel, thisArg }: ISubOptions): boolean {
  return (
    name === undefined && signal === undefined && onCancel === undefined && thisArg === undefined
  );
}

function checkObserver<T>(observer: IObserver<T>): IObserver<T> {
  if (typeof observer !== 'object' || observer === null) {
    reject('cb', 'a function or an observer', observer);
  }
  checkFunction('cb.next', observer.next);
  checkFunction('cb.error', observer.error);
  checkFunction('cb.complete', observer.complete);
  return observer;
}

function nextOf<T>(observer: IObserver<T>): Callback {
  return (value) => observer.next?.(value as T);
}

function isClosable(observer: Partial<ClosableObserver> & object): observer is ClosableObserver {
  return typeof observer.add === 'function' && typeof observer.closed === 'boolean';
}

/**
 * Cancels `subscriber` when RxJS closes `observer`. This must be set up before the join. An
 * observer can close during its replay, as with `take(1)`, and must not receive the remaining
 * replayed values.
 */
function cancelWith(observer: ClosableObserver, subscriber: Subscriber): void {
  const teardown = (): void => void cancel(subscriber);
  if (observer.closed) return teardown();
  observer.add(teardown);
  whenCancelled(subscriber, () => observer.remove?.(teardown));
}
