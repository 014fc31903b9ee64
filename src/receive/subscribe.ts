// From the user's arguments to a subscriber.
import { cancel, whenCancelled } from '../core/cancel.js';
import { createSubscriber, type Callback, type Feed, type Subscriber } from '../core/feed.js';
import { join, limitToOnce } from '../core/join.js';
import type { Source } from '../core/source.js';
import {
  check,
  checkBoolean,
  checkCount,
  checkFunction,
  checkOptions,
  checkSignal,
  reject,
} from '../support/checks.js';
import type { IObserver, IReplayOptions, ISubOptions, SubFunction } from './options.js';
import { Subscription } from './subscription.js';

type Target<T> = SubFunction<T> | IObserver<T>;

/** RxJS hands a source an observer like this, and drops what `subscribe` returns. */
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
  const given = options === undefined ? undefined : checkOptions(options, '{ emitLast: true }');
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

/** Checks the arguments, and makes a subscriber that is yet to join. */
export function readSubscriber<T>(feed: Feed, target: Target<T>, options: ISubOptions): Subscriber {
  const name = check('name', options.name, 'string');
  const signal = checkSignal('signal', options.signal);
  const onCancel = checkFunction('onCancel', options.onCancel);
  if (typeof target !== 'function') {
    const observer = checkObserver(target);
    return createSubscriber(feed, nextOf(observer), { name, signal, observer, onCancel });
  }
  const callback = options.thisArg === undefined ? target : target.bind(options.thisArg);
  return createSubscriber(feed, callback as Callback, {
    name,
    signal,
    observer: undefined,
    onCancel,
  });
}

/** How many retained values the options ask for, or `undefined` if they do not say. */
export function readReplay({ emitLast, replay }: IReplayOptions): number | undefined {
  const last = checkBoolean('emitLast', emitLast);
  if (replay === undefined || replay === null) {
    if (last === undefined) return undefined;
    return last ? 1 : 0;
  }
  if (typeof replay === 'boolean') return replay ? Infinity : 0;
  return checkCount('replay', replay, 0, 'true, false, ');
}

/** The observer that RxJS's `subscribe(next, error, complete)` stands for. */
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
  // As in RxJS, an observer keeps its own handlers.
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

/** Done before the join, so that an observer that closes in its replay gets no more of it. */
function cancelWith(observer: ClosableObserver, subscriber: Subscriber): void {
  const teardown = (): void => void cancel(subscriber);
  if (observer.closed) return teardown();
  observer.add(teardown);
  whenCancelled(subscriber, () => observer.remove?.(teardown));
}
