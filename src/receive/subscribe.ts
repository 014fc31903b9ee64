import { checkFunction, checkOptions, optional, reject } from '../checks.js';
import { admit } from '../core/membership.js';
import { createSubscriber } from '../core/subscriber-list.js';
import type { Callback, Source } from '../core/timeline.js';
import type { IObserver, ISubOptions, SubFunction } from '../options.js';
import { readReceiveOptions, readReplay } from '../read-options.js';
import { Subscription } from '../subscription.js';

/** `subscribe` and `once`, from the user's arguments on. */
export function subscribe<T>(
  source: Source,
  target: SubFunction<T> | IObserver<T>,
  options: ISubOptions | null | undefined,
  once: boolean,
): Subscription {
  const given = checkOptions(options);
  const replay = readReplay(given);
  const { name, signal } = readReceiveOptions(given);
  const onCancel = optional(checkFunction, 'onCancel', given.onCancel);
  let callback: SubFunction<T>;
  let observer: IObserver<T> | undefined;
  if (typeof target === 'function') {
    callback = given.thisArg === undefined ? target : target.bind(given.thisArg);
  } else {
    observer = checkObserver(target);
    callback = (event) => target.next?.(event);
  }
  const plain = !observer && name === undefined && !signal && !onCancel;
  const details = plain ? undefined : { name, signal, observer, onCancel };
  const subscriber = createSubscriber(source.timeline, callback as Callback, once, details);
  admit(source, subscriber, replay);
  return new Subscription(subscriber);
}

/** The observer that RxJS's `subscribe(next, error, complete)` stands for. */
export function observerOf<T>(
  target: SubFunction<T> | IObserver<T> | null | undefined,
  onError: unknown,
  onComplete: IObserver<T>['complete'] | null,
): IObserver<T> {
  const error = optional(checkFunction, 'onError', onError) as IObserver<T>['error'];
  const complete = optional(checkFunction, 'onComplete', onComplete);
  // As in RxJS, an observer keeps its own handlers.
  if (typeof target === 'object' && target !== null) return target;
  const next = optional(checkFunction, 'cb', target);
  return {
    next: (event) => next?.(event),
    error: error ? (reason) => error(reason) : undefined,
    complete: () => complete?.(),
  };
}

function checkObserver<T>(observer: IObserver<T>): IObserver<T> {
  if (typeof observer !== 'object' || observer === null) {
    reject('cb', 'a function or an observer', observer);
  }
  for (const method of ['next', 'error', 'complete'] as const) {
    optional(checkFunction, `cb.${method}`, observer[method]);
  }
  return observer;
}
