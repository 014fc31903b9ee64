import { checkNumber, checkOptions, optional } from '../checks.js';
import { startTimer } from '../core/host.js';
import { CancelledError, EmptyError, TimeoutError } from '../errors.js';
import type { IPromiseOptions } from '../options.js';
import { readReceiveOptions, readReplay } from '../read-options.js';
import type { Link, Listener } from './link.js';

/** Promises the first event that `connect` yields, or the last. Bad options throw, not reject. */
export function promiseEvent<T, D>(
  which: 'first' | 'last',
  connect: (listener: Listener<T>) => Link,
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
    const settle = <V>(how: (value: V) => void, value: V): void => {
      settled = true;
      how(value);
      link.cancel();
    };
    const link = connect({
      name,
      signal,
      replay,
      next(event) {
        if (which === 'first') settle(resolve, event);
        else result = [event];
      },
      error: (reason) => settle(reject, reason),
      complete: () => (result ? settle(resolve, result[0]) : settle(reject, new EmptyError())),
      closed() {
        stopTimer?.();
        if (!settled) reject(signal?.aborted ? signal.reason : new CancelledError(name));
      },
    });
    link.start();
    if (link.live && timeout >= 0 && timeout !== Infinity) {
      stopTimer = startTimer(timeout, () => settle(reject, new TimeoutError(name)));
    }
  });
}
