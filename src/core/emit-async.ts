import { emitWith } from './sequence.js';
import type { Timeline } from './timeline.js';
import { combineErrors } from './unhandled.js';

/** A sync emit that gathers every throw and promise of its subscribers into one promise. */
export function emitAsync(timeline: Timeline, event: unknown): Promise<void> {
  return new Promise((resolve, reject) => {
    const errors: unknown[] = [];
    // This call, the delivery (which ends later if the emit is nested), and each returned promise.
    let outstanding = 2;
    const finishOne = (): void => {
      if (--outstanding > 0) return;
      if (errors.length > 0) reject(combineErrors(errors));
      else resolve();
    };
    const onError = (error: unknown): void => void errors.push(error);
    const onPromise = (promise: PromiseLike<unknown>): void => {
      outstanding++;
      Promise.resolve(promise).then(finishOne, (error) => {
        onError(error);
        finishOne();
      });
    };
    try {
      const settings = { schedule: 'sync', onError, onPromise, onFinished: finishOne } as const;
      if (!emitWith(timeline, event, settings)) finishOne();
    } catch (unhandledInNestedCalls) {
      onError(unhandledInNestedCalls);
    }
    finishOne();
  });
}
