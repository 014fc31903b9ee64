import { checkNumber, checkOptions } from '../checks.js';
import { COMPLETED, failure, type End } from '../core/end.js';
import { NONE } from '../core/history.js';
import { startTimer } from '../core/host.js';
import { admit, cancel } from '../core/membership.js';
import type { Source } from '../core/timeline.js';
import { CancelledError, EmptyError, TimeoutError } from '../errors.js';
import type { IPromiseOptions } from '../options.js';
import { readReplay } from '../read-options.js';
import { readSubscriber } from './subscribe.js';

/** Promises the `first` event of `source`, or else the last. Bad options throw, not reject. */
export function promiseEvent<T, D>(
  source: Source,
  options: IPromiseOptions<D> | undefined,
  first: boolean,
): Promise<T | D> {
  const given = checkOptions(options);
  const { name, signal, emitLast } = given;
  const replay = readReplay({ emitLast });
  const timeout = checkNumber('timeout', given.timeout) ?? -1;
  const say = (what: string): string =>
    name === undefined ? `Event ${what}.` : `Event "${name}" ${what}.`;
  let result: unknown = 'defaultValue' in given ? given.defaultValue : NONE;
  let stopTimer: (() => void) | undefined;
  let settle: (end: End | undefined) => void;
  // Whatever comes first decides. A cancel gives no end.
  const ending = new Promise<End | undefined>((resolve) => (settle = resolve));

  const stop = (end: End): void => {
    settle(end);
    cancel(subscriber);
  };
  const observer = {
    next(event: T) {
      result = event;
      if (first) stop(COMPLETED);
    },
    error: (reason: unknown) => stop(failure(reason)),
    complete: () => stop(COMPLETED),
  };
  const onCancel = (): void => {
    stopTimer?.();
    settle(signal?.aborted ? failure(signal.reason) : undefined);
  };
  const subscriber = readSubscriber(source, observer, { name, signal, onCancel });

  return (async () => {
    admit(source, subscriber, replay);
    if (subscriber.timeline && timeout >= 0 && timeout !== Infinity) {
      stopTimer = startTimer(timeout, () => stop(failure(new TimeoutError(say('timed out')))));
    }
    const end = await ending;
    if (!end) throw new CancelledError(say('cancelled'));
    if (end.failed) throw end.reason;
    if (result === NONE) throw new EmptyError(say('completed without a value'));
    return result as T | D;
  })();
}
