import type { IPromiseOptions } from './options.js';
import { connectorFor } from './receive/connect.js';
import { promiseEvent } from './receive/promise.js';
import type { ISubscribable } from './subscribable.js';

/** Promises the first event of `source`: `toPromise` for other libraries' observables too. */
export function firstValueFrom<T, D = never>(
  source: ISubscribable<T>,
  options?: IPromiseOptions<D>,
): Promise<T | D> {
  return promiseEvent('first', connectorFor(source), options);
}

/** Promises the last event that a subscriber would have got when `source` completes. */
export function lastValueFrom<T, D = never>(
  source: ISubscribable<T>,
  options?: IPromiseOptions<D>,
): Promise<T | D> {
  return promiseEvent('last', connectorFor(source), options);
}
