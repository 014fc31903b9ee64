import { check, checkFunction, checkOptions, checkSignal, reject } from '../checks.js';
import { admit } from '../core/membership.js';
import { createSubscriber } from '../core/subscriber-list.js';
import type { Callback, Source, Subscriber } from '../core/timeline.js';
import type { IObserver, ISubOptions, SubFunction } from '../options.js';
import { readReplay } from '../read-options.js';
import { Subscription } from '../subscription.js';

/** `subscribe` and `once`, from the user's arguments on. */
export function subscribe<T>(
  source: Source,
  target: SubFunction<T> | IObserver<T>,
  options?: ISubOptions | null,
  once?: boolean,
): Subscription {
  const bare = options === undefined && typeof target === 'function';
  const subscriber = bare
    ? createSubscriber(source.timeline, target as Callback, once)
    : readSubscriber(source, target, checkOptions(options), once);
  admit(source, subscriber, options ? readReplay(options) : undefined);
  return new Subscription(subscriber);
}

/** Checks the arguments, and makes a subscriber that is yet to be admitted. */
export function readSubscriber<T>(
  source: Source,
  target: SubFunction<T> | IObserver<T>,
  options: ISubOptions,
  once?: boolean,
): Subscriber {
  const name = check('name', options.name, 'string');
  const signal = checkSignal('signal', options.signal);
  const onCancel = checkFunction('onCancel', options.onCancel);
  let callback: SubFunction<T>;
  let observer: IObserver<T> | undefined;
  if (typeof target === 'function') {
    callback = options.thisArg === undefined ? target : target.bind(options.thisArg);
  } else {
    observer = checkObserver(target);
    callback = (event) => target.next?.(event);
  }
  const plain = !observer && name === undefined && !signal && !onCancel;
  const details = plain ? undefined : { name, signal, observer, onCancel };
  return createSubscriber(source.timeline, callback as Callback, once, details);
}

/** The observer that RxJS's `subscribe(next, error, complete)` stands for. */
export function observerOf<T>(
  target: SubFunction<T> | IObserver<T> | null | undefined,
  onError: unknown,
  onComplete: unknown,
): IObserver<T> {
  const detach = (name: string, handler: unknown): SubFunction<unknown> | undefined =>
    checkFunction(name, handler as SubFunction<unknown>)?.bind(undefined);
  // As in RxJS, an observer keeps its own handlers.
  if (typeof target === 'object' && target !== null) return target;
  return {
    next: detach('cb', target),
    error: detach('onError', onError),
    complete: detach('onComplete', onComplete) as () => void,
  };
}

function checkObserver<T>(observer: IObserver<T>): IObserver<T> {
  if (typeof observer !== 'object' || observer === null) {
    reject('cb', 'a function or an observer', observer);
  }
  for (const method of ['next', 'error', 'complete'] as const) {
    checkFunction(`cb.${method}`, observer[method]);
  }
  return observer;
}
