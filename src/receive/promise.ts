import { checkNumber, checkOptions, optional } from '../checks.js';
import { startTimer } from '../core/host.js';
import { CancelledError, EmptyError, TimeoutError } from '../errors.js';
import type { IPromiseOptions } from '../options.js';
import { readReceiveOptions, readReplay } from '../read-options.js';
import type { Listener } from './listen.js';

/** Promises the first event that `connect` yields, or the last. Bad options throw, not reject. */
export function promiseEvent<T, D>(
  which: 'first' | 'last',
  connect: (listener: Listener<T>) => () => void,
  options: IPromiseOptions<D> | undefined,
): Promise<T | D> {
  const given = checkOptions(options);
  const { name, signal } = readReceiveOptions(given);
  const replay = readReplay({ emitLast: given.emitLast });
  const timeout = optional(checkNumber, 'timeout', given.timeout) ?? -1;
  let result: [T | D] | undefined = 'defaultValue' in given ? [given.defaultValue as D] : undefined;

  return new Promise((resolve, reject) => {
    let settled = false;
    let stopTimer: (() => void) | undefined;
    const fail = (reason: unknown): void => {
      settled = true;
      reject(reason);
    };
    const complete = (): void => {
      settled = true;
      if (result) resolve(result[0]);
      else reject(new EmptyError());
    };
    const stop = connect({
      name,
      signal,
      replay,
      next(event, stop) {
        result = [event];
        if (which === 'last') return;
        complete();
        stop();
      },
      error: fail,
      complete,
      closed() {
        stopTimer?.();
        if (!settled) fail(signal?.aborted ? signal.reason : new CancelledError(name));
      },
    });
    if (settled || timeout < 0 || timeout === Infinity) return;
    stopTimer = startTimer(timeout, () => {
      fail(new TimeoutError(name));
      stop();
    });
  });
}
