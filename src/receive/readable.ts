import type { IObserver } from './options.js';

/**
 * An object that you can subscribe to and read in the same way as an event. It can be an event or a
 * consumer from any copy of this package, or an object that you write yourself. The operators,
 * `toStore` and `useValue` accept any such object.
 *
 * @typeParam T The type of the values.
 */
export interface IReadable<T> {
  /**
   * Starts sending values to `observer`. If `emitLast` is `true` and this object has a value, it
   * must send `lastEvent` before `subscribe` returns.
   */
  subscribe(
    observer: IObserver<T>,
    options?: {
      /**
       * Whether to send `lastEvent` first. If this option is absent, this object's own default
       * applies.
       */
      emitLast?: boolean;
    },
  ): {
    /** Stops sending values to the observer. */
    unsubscribe(): void;
  };
  /**
   * The newest value, or `undefined` if there is no value. Each read must return the same reference
   * until a newer value exists.
   */
  readonly lastEvent: T | undefined;
  /** Whether `lastEvent` contains a value, which can be `undefined`. */
  readonly hasLastEvent: boolean;
}

/**
 * An {@link IReadable} that always has a value.
 *
 * @typeParam T The type of the value.
 */
export interface IReadableState<T> extends IReadable<T> {
  /** The current value. */
  readonly value: T;
}
