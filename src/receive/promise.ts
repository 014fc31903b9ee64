import { cancel } from '../core/cancel.js';
import { isLive } from '../core/feed.js';
import { join } from '../core/join.js';
import { NONE } from '../core/outcome.js';
import type { Source } from '../core/source.js';
import { checkNumber, checkOptions } from '../support/checks.js';
import type { IPromiseOptions } from './options.js';
import { readReplay, readSubscriber } from './subscribe.js';
import { createWait } from './wait.js';

/** The first value, the last one, or the first from `lastEvent` on that passes a test. */
export type Wanted<T> = 'first' | 'last' | ((value: T) => unknown);

/** Promises one value of `source`. Bad options throw, not reject. */
export function promiseValue<T, D>(
  source: Source,
  wanted: Wanted<T>,
  options: IPromiseOptions<D> | undefined,
): Promise<T | D> {
  const given = checkOptions(options, '{ timeout: 1000 }');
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

/** Adds the frames of the `call` to an error, for engines and callers without async stacks. */
function withFramesOf(call: Error): (error: Error) => void {
  return (error) => void (error.stack += String(call.stack).replace(/^Error\b.*/, ''));
}
