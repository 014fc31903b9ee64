import type { IObserver } from './options.js';

/** An event, a consumer, or an RxJS-style or platform observable. */
export interface ISubscribable<T> {
  /** Starts sending to `observer`. */
  subscribe(observer: Required<IObserver<T>>): unknown;
}
