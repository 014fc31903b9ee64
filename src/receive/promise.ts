// Neither this nor any other promise of ours comes from an `async` function: that would bypass the
// global `Promise`, which zone.js replaces.
import { cancel } from '../core/cancel.js';
import { isLive } from '../core/feed.js';
import { join } from '../core/join.js';
import { NONE } from '../core/outcome.js';
import type { Source } from '../core/source.js';
import { abortReason } from '../support/abort.js';
import { checkNumber, checkOptions } from '../support/checks.js';
import { startTimer } from '../support/host.js';
import { CancelledError, EmptyError, TimeoutError } from './errors.js';
import type { IPromiseOptions } from './options.js';
import { readReplay, readSubscriber } from './subscribe.js';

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
  const sayOf = (label: string | undefined, what: string): string =>
    label === undefined ? `Event ${what}.` : `Event "${label}" ${what}.`;
  const say = (what: string): string => sayOf(name ?? source.feed.name, what);
  let result: unknown = 'defaultValue' in given ? given.defaultValue : NONE;
  let stopTimer: (() => void) | undefined;

  // Whatever comes first decides, by handing over a function that returns or throws. That runs as
  // a promise reaction, where the engine adds the awaiting functions to an error's stack.
  let decide!: (outcome: () => T | D) => void;
  const decided = new Promise<() => T | D>((resolve) => (decide = resolve));
  const stop = (outcome: () => T | D): void => {
    decide(outcome);
    cancel(subscriber);
  };
  const giveResult = (): T | D =>
    result === NONE ? raise(new EmptyError(say('completed without a value'))) : (result as T | D);

  const observer = {
    next(value: T) {
      try {
        if (typeof wanted === 'function' && !wanted(value)) return;
      } catch (error) {
        return stop(() => raise(error));
      }
      result = value;
      if (wanted !== 'last') stop(giveResult);
    },
    error: (reason: unknown) => stop(() => raise(reason)),
    complete: () => stop(giveResult),
  };
  const onCancel = (): void => {
    stopTimer?.();
    if (signal?.aborted) decide(() => raise(abortReason(signal)));
    else decide(() => raise(new CancelledError(say('cancelled'))));
  };
  const subscriber = readSubscriber(source.feed, observer, { name, signal, onCancel });

  try {
    join(source, subscriber, replay);
  } catch (error) {
    return Promise.reject(error);
  }
  if (isLive(subscriber) && timeout >= 0 && timeout !== Infinity) {
    const call = new Error();
    const timeOut = (): never => raise(timeoutError(say('timed out'), timeout, call));
    stopTimer = startTimer(timeout, () => stop(timeOut));
  }
  return decided.then((outcome) => outcome());
}

/** Its stack also has the frames of the `call`, for engines and callers without async stacks. */
function timeoutError(message: string, timeout: number, call: Error): TimeoutError {
  const error = new TimeoutError(message);
  error.timeout = timeout;
  error.stack += String(call.stack).replace(/^Error\b.*/, '');
  return error;
}

function raise(error: unknown): never {
  throw error;
}
