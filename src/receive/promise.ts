import { cancel } from '../core/cancel.js';
import { isLive } from '../core/feed.js';
import { join } from '../core/join.js';
import { NONE } from '../core/outcome.js';
import type { Source } from '../core/source.js';
import { checkNumber, checkOptionsWithSignal } from '../support/checks.js';
import type { IPromiseOptions } from './options.js';
import { readReplay, readSubscriber } from './subscribe.js';
import { createWait } from './wait.js';

/**
 * Which value a promise waits for: the first value, the last value before the completion, or the
 * first value that passes a test. By default, a test is also applied to the newest retained value.
 */
export type Wanted<T> = 'first' | 'last' | ((value: T) => unknown);

/**
 * Subscribes to `source`, and returns a promise of the `wanted` value. Invalid options make this
 * function throw at once, and do not lead to a rejected promise.
 */
export function promiseValue<T, D>(
  source: Source,
  wanted: Wanted<T>,
  options: IPromiseOptions<D> | undefined,
): Promise<T | D> {
  const given = checkOptionsWithSignal(options, '{ timeout: 1000 }');
  const { name, signal, emitLast } = given;
  const replay = readReplay({ emitLast }) ?? (typeof wanted === 'function' ? 1 : undefined);
  const timeout = checkNumber('timeout', given.timeout) ?? Infinity;
  let atCompletion: unknown = 'defaultValue' in given ? given.defaultValue : NONE;

  const wait = createWait<T>(
    typeof wanted === 'function' ? wanted : () => true,
    name ?? source.feed.name,
    signal,
    () => cancel(subscriber),
  );
  const observer = {
    next: wanted === 'last' ? (value: T) => void (atCompletion = value) : wait.next,
    error: wait.error,
    complete: () => (atCompletion === NONE ? wait.complete() : wait.stop(() => atCompletion as T)),
  };
  const subscriber = readSubscriber(source.feed, observer, {
    name,
    signal,
    onCancel: wait.onCancel,
  });

  try {
    join(source, subscriber, replay);
  } catch (error) {
    return Promise.reject(error);
  }
  const isTimed = isLive(subscriber) && timeout !== Infinity;
  return isTimed ? wait.start(timeout, withFramesOf(new Error())) : wait.start();
}

/**
 * Returns a function that appends the stack frames of `call` to the stack of a `TimeoutError`, so
 * that the stack shows which code asked for the value. The `TimeoutError` is created after a timer
 * has fired, when that code is no longer on the stack. Async stack traces do not always help,
 * because they need `await`, and some engines lack them.
 */
function withFramesOf(call: Error): (error: Error) => void {
  return (error) => void (error.stack += String(call.stack).replace(/^Error\b.*/, ''));
}
