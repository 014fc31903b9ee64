import type { IObserver } from './options.js';

/** An event, a consumer, or an RxJS-style or platform observable. */
export interface ISubscribable<T> {
  /** Starts sending to `observer`. */
  subscribe(observer: Required<IObserver<T>>): unknown;
  /** Never called. TypeScript infers `T` from it where `subscribe` is overloaded, as in RxJS. */
  forEach?(next: (value: T) => void, ...rest: never[]): unknown;
}
