import type { IObserver } from './options.js';

/**
 * Anything that can be subscribed to and read as an event can: an event, consumer or view of any
 * copy of this package, or an object of your own. The operators, `toStore` and `useValue` take it.
 *
 * @typeParam T The values that it carries.
 */
export interface IReadable<T> {
  /** Starts sending to `observer`. With `emitLast`, it sends `lastEvent` before it returns. */
  subscribe(
    observer: IObserver<T>,
    options?: {
      /** Whether to start with `lastEvent`. Absent, the source decides. */
      emitLast?: boolean;
    },
  ): {
    /** Stops the sending. */
    unsubscribe(): void;
  };
  /** The newest value, or `undefined`. It must be the same reference until there is a newer one. */
  readonly lastEvent: T | undefined;
  /** Whether there is a newest value. */
  readonly hasLastEvent: boolean;
}

/**
 * An {@link IReadable} that always has a value.
 *
 * @typeParam T The value.
 */
export interface IReadableState<T> extends IReadable<T> {
  /** The current value. */
  readonly value: T;
}
