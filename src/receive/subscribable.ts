import type { IObserver } from './options.js';

/** An event, a consumer, an RxJS-style observable, or a browser's native `Observable`. */
export interface ISubscribable<T> {
  /** Starts sending values to `observer`. */
  subscribe(observer: Required<IObserver<T>>): unknown;
  /**
   * The library never calls this method. It is declared so that TypeScript can infer `T` from an
   * RxJS observable, whose overloaded `subscribe` does not allow that inference.
   */
  forEach?(next: (value: T) => void, ...rest: never[]): unknown;
}
