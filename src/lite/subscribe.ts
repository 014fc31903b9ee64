// Checks the arguments of `subscribe`, `once`, `toPromise` and `waitFor`, creates a subscriber from
// them, and joins the subscriber to the feed.
import type { IObserver, SubFunction } from '../receive/options.js';
import { createWait } from '../receive/wait.js';
import { onAbort } from '../support/abort.js';
import { check, isGiven, isSignal, readOptions, reject, type OptionNames } from './checks.js';
import { join, type Feed } from './feed.js';
import type { IPromiseOptions, ISubOptions } from './options.js';
import { cancel, type Subscriber } from './subscriber.js';
import { Subscription } from './subscription.js';

/**
 * An observer, with the optional members `closed` and `add` that an RxJS `Subscriber` has. RxJS
 * code can discard the subscription that we return, and unsubscribe its own `Subscriber` instead.
 * We therefore pass our cancel function to `add`, and RxJS calls that function when it
 * unsubscribes.
 */
interface Observer extends IObserver<unknown> {
  readonly closed?: boolean;
  add?(teardown: () => void): void;
}

type Target<T> = SubFunction<T> | IObserver<T>;

export function subscribe<T>(
  feed: Feed,
  target: Target<T>,
  options?: ISubOptions | null,
  isOnce?: boolean,
): Subscription {
  const given = readOptionsWithSignal(options, { replay: true, thisArg: true });
  const subscriber = createSubscriber(feed, target, given);
  if (isOnce) limitToOnce(subscriber, subscriber.callback!);
  join(feed, subscriber, given.emitLast ?? feed.emitLast);
  return new Subscription(subscriber);
}

/** Builds an observer from the arguments of RxJS's form `subscribe(next, error, complete)`. */
export function observerOf<T>(target: Target<T>, onError: unknown, onComplete: unknown): Target<T> {
  const error = unboundHandler('onError', onError);
  const complete = unboundHandler('onComplete', onComplete);
  // If the first argument is already an observer, the other two are ignored, as in RxJS.
  if (typeof target === 'object' && target) return target;
  return { next: unboundHandler('cb', target), error, complete };
}

/**
 * Checks a handler, and binds its `this` to `undefined`. Otherwise the handler's `this` would be
 * the internal observer that `observerOf` builds.
 */
function unboundHandler(name: string, handler: unknown): (() => void) | undefined {
  check(name, handler, 'function');
  return (handler as (() => void) | undefined)?.bind(undefined);
}

/**
 * Implements `toPromise` and `waitFor`. If an option is invalid, this function throws synchronously
 * instead of returning a rejected promise.
 */
export function promiseValue<T>(
  feed: Feed,
  test: (value: T) => unknown,
  options: IPromiseOptions | undefined,
  emitLastByDefault: boolean | undefined,
): Promise<T> {
  const { name, signal, emitLast, timeout } = readOptionsWithSignal(options, {
    defaultValue: true,
  });
  check('timeout', timeout, 'number');
  if (Number.isNaN(timeout)) reject('timeout', 'a number', RangeError);
  const wait = createWait(test, name ?? feed.name, signal, () => cancel(subscriber));
  const subscriber = createSubscriber(feed, wait, { signal, onCancel: wait.onCancel });
  try {
    join(feed, subscriber, emitLast ?? emitLastByDefault);
  } catch (error) {
    // The `start` of a key has thrown.
    return Promise.reject(error);
  }
  return wait.start(subscriber.callback && timeout);
}

/** A signal is an object too, so in place of the options it would be accepted, and cancel nothing. */
function readOptionsWithSignal<O extends ISubOptions | IPromiseOptions>(
  options: O | null | undefined,
  mainOnly: OptionNames,
): Partial<O> {
  if (isSignal(options)) reject('options', '{ signal }, not the signal itself');
  return readOptions(options, mainOnly);
}

function createSubscriber<T>(feed: Feed, target: Target<T>, options: ISubOptions): Subscriber {
  const callback = target as SubFunction<unknown>;
  const subscriber: Subscriber = { callback, feed, isCounted: false, details: undefined };
  const extra = options.name ?? options.signal ?? options.onCancel ?? feed.onCount;
  if (typeof target !== 'function' || isGiven(extra)) {
    addDetails(subscriber, target as Target<unknown>, options);
  }
  return subscriber;
}

function addDetails(subscriber: Subscriber, target: Target<unknown>, options: ISubOptions): void {
  const { name, signal, onCancel } = options;
  const { end, onCount } = subscriber.feed!;
  if (isGiven(signal) && !isSignal(signal)) reject('signal', 'an AbortSignal');
  check('onCancel', onCancel, 'function');
  const observer = typeof target === 'function' ? undefined : checkObserver(target);
  const stop = (): boolean => cancel(subscriber);
  // A latecomer is cancelled before `subscribe` returns, so it needs no listener on the signal.
  const cleanups = [end ? undefined : signal && onAbort(signal, stop), onCancel, onCount];
  subscriber.details = { name, signal, observer, cleanups };
  if (observer) subscriber.callback = (value) => observer.next?.(value);
  if (typeof observer?.closed === 'boolean') observer.add?.(stop);
}

function checkObserver(observer: Observer): Observer {
  if (typeof observer !== 'object' || !observer) reject('cb', 'a function or an observer');
  for (const key of ['next', 'error', 'complete'] as const) {
    check(`cb.${key}`, observer[key], 'function');
  }
  return observer;
}

function limitToOnce(subscriber: Subscriber, callback: SubFunction<unknown>): void {
  subscriber.callback = (value) => {
    cancel(subscriber);
    return callback(value);
  };
}
