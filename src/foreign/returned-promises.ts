import { combineErrors, type Unhandled } from '../core/unhandled.js';
import { isOfThisPackage } from '../support/checks.js';
import { runApart } from '../support/host.js';
import { ask } from '../support/symbols.js';
import type { Readable } from './readables.js';

/**
 * Hands a foreign readable the promises that our subscribers return during one of its deliveries, so
 * that the readable can pass a rejection to its `onError`.
 */
export class ReturnedPromises {
  private current: PromiseLike<unknown>[] | undefined = undefined;

  constructor(private readonly readable: Readable) {}

  readonly add = (promise: PromiseLike<unknown>): void => void this.current?.push(promise);

  /**
   * Calls `handler`, and returns the promises that were added during the call as one promise.
   * @param name The name of the subscription through which the readable is delivering.
   */
  collect<T>(handler: (given: T) => unknown, given: T, name: string | undefined): unknown {
    const outer = this.current;
    const promises = (this.current = []);
    try {
      handler(given);
    } catch (error) {
      if (promises.length > 0) runApart(() => this.handOver(allAsOne(promises), name));
      throw error;
    } finally {
      this.current = outer;
    }
    return promises.length > 1 ? allAsOne(promises) : promises[0];
  }

  /**
   * A callback that throws cannot also return a promise, so the promise needs another way. An earlier
   * release does not tell its `onError`, and gets the promise as the result of a replay.
   */
  private handOver(promise: Promise<void>, name: string | undefined): void {
    const { readable } = this;
    const onError = readable[ask]?.('onError');
    // Every copy that knows the question `'onError'` answers `'restarts'`.
    const isEarlier = isOfThisPackage(readable) && readable[ask]?.('restarts') === undefined;
    if (onError) {
      promise.catch((error) => onError(error, name));
    } else if (isEarlier) {
      const options = { emitLast: true, name };
      readable.subscribe({ next: () => promise, error() {} }, options).unsubscribe();
    }
  }
}

/**
 * Waits for all the promises, and rejects with the reasons of all that were rejected. `Promise.all`
 * alone would report only the first reason.
 */
async function allAsOne(promises: PromiseLike<unknown>[]): Promise<void> {
  const errors: Unhandled[] = [];
  await Promise.all(
    promises.map((each) => each.then(undefined, (error) => errors.push({ error }))),
  );
  if (errors.length > 0) throw combineErrors(errors);
}
