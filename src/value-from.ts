import { COMPLETED, failure } from './core/end.js';
import { sources } from './core/registry.js';
import { DEFAULT_SETTINGS } from './core/settings.js';
import { Timeline } from './core/timeline.js';
import type { IPromiseOptions } from './options.js';
import { createPipe } from './receive/pipe.js';
import { promiseEvent } from './receive/promise.js';
import type { ISubscribable } from './subscribable.js';

/** Promises the first event of `source`: `toPromise` for other libraries' observables too. */
export function firstValueFrom<T, D = never>(
  source: ISubscribable<T>,
  options?: IPromiseOptions<D>,
): Promise<T | D> {
  return valueFrom(source, options, true);
}

/** Promises the last event that a subscriber would have got when `source` completes. */
export function lastValueFrom<T, D = never>(
  source: ISubscribable<T>,
  options?: IPromiseOptions<D>,
): Promise<T | D> {
  return valueFrom(source, options, false);
}

function valueFrom<T, D>(
  source: ISubscribable<T>,
  options: IPromiseOptions<D> | undefined,
  first: boolean,
): Promise<T | D> {
  const own = sources.get(source);
  if (own) return promiseEvent(own, options, first);

  const onCount = (): unknown => timeline.count === 0 && pipe.close(COMPLETED);
  const timeline: Timeline = new Timeline({ ...DEFAULT_SETTINGS, onCount });
  const pipe = createPipe(source, timeline);
  const promise = promiseEvent<T, D>(timeline, options, first);
  try {
    if (!pipe.signal.aborted) pipe.start();
  } catch (error) {
    pipe.close(failure(error));
  }
  return promise;
}
