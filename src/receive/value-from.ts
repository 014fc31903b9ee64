import { cancelAll } from '../core/cancel.js';
import { Feed } from '../core/feed.js';
import { createHistory } from '../core/history.js';
import { COMPLETED, failure } from '../core/outcome.js';
import { sources } from '../core/registry.js';
import { createSettings } from '../core/settings.js';
import type { IPromiseOptions } from './options.js';
import { createPipe } from './pipe.js';
import { promiseValue } from './promise.js';
import type { ISubscribable } from './subscribable.js';

/**
 * Promises the first value of `source`: `toPromise` for other libraries' observables too.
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
 * Promises the last value that a subscriber would have got when `source` completes.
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

  const onCount = ({ count }: Feed): void => {
    if (count === 0) pipe.close(COMPLETED);
  };
  const feed = new Feed(createSettings({ onCount }), createHistory(0));
  const pipe = createPipe(source, feed);
  const promise = promiseValue<T, D>(feed, which, options);
  try {
    if (!pipe.signal.aborted) pipe.start(options?.emitLast, () => cancelAll([feed]));
  } catch (error) {
    pipe.close(failure(error));
  }
  return promise;
}
