import { cancelAll } from '../core/cancel.js';
import { Feed } from '../core/feed.js';
import { createHistory } from '../core/history.js';
import { COMPLETED, failure } from '../core/outcome.js';
import { sources } from '../core/registry.js';
import { createSettings } from '../core/settings.js';
import { hasMethods } from '../support/checks.js';
import { createClosable } from './closable.js';
import type { IPromiseOptions } from './options.js';
import { createPipe } from './pipe.js';
import { promiseValue } from './promise.js';
import type { ISubscribable } from './subscribable.js';

/**
 * Returns a promise of the first value of `source`. It works like the `toPromise` method, but also
 * accepts the observables of other libraries. It stops an observable of RxJS 7 at the first value,
 * even inside its `subscribe`.
 *
 * @example
 * ```ts
 * import { of } from 'rxjs';
 * console.log(await firstValueFrom(of(1, 2))); // → 1
 * ```
 */
export function firstValueFrom<T, D = never>(
  source: ISubscribable<T>,
  options?: IPromiseOptions<D>,
): Promise<T | D> {
  return valueFrom(source, 'first', options);
}

/**
 * Waits until `source` completes, and resolves with the last value that it delivered after this
 * call. A value that is replayed to new subscribers counts too. If there is no such value and no
 * `defaultValue`, the promise rejects with `EmptyError`.
 *
 * @example
 * ```ts
 * import { of } from 'rxjs';
 * console.log(await lastValueFrom(of(1, 2))); // → 2
 * ```
 */
export function lastValueFrom<T, D = never>(
  source: ISubscribable<T>,
  options?: IPromiseOptions<D>,
): Promise<T | D> {
  return valueFrom(source, 'last', options);
}

function valueFrom<T, D>(
  source: ISubscribable<T>,
  which: 'first' | 'last',
  options: IPromiseOptions<D> | undefined,
): Promise<T | D> {
  const own = sources.get(source);
  if (own) return promiseValue(own, which, options);

  // `source` is not an event or a consumer of this copy of the package. A pipe forwards its values
  // to a temporary feed, and the promise subscribes to that feed. When the promise's subscription
  // is cancelled, the feed's count drops to 0, and `onCount` closes the pipe, which unsubscribes
  // from `source`.
  const onCount = ({ count }: Feed): void => {
    if (count === 0) pipe.close(COMPLETED);
  };
  const feed = new Feed(createSettings({ onCount }), createHistory(0));
  const pipe = createPipe(source, feed);
  const promise = promiseValue<T, D>(feed, which, options);
  // Only RxJS gets a closable. Any other source could pass it on to several observables in turn.
  const closable = hasMethods(source, 'pipe') ? createClosable() : undefined;
  try {
    if (!pipe.signal.aborted) pipe.start(options?.emitLast, () => cancelAll([feed]), closable);
  } catch (error) {
    pipe.close(failure(error));
  }
  return promise;
}
