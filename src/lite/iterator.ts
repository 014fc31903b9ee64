// Implements `for await`, as the main entry's `iterate` does with its default options. The main
// entry's iterator is not shared, because `lite` would pay for its options and its ring buffer.
import { COMPLETED, failure, type End } from '../core/outcome.js';
import { asyncIterator } from '../support/symbols.js';
import type { Feed } from './feed.js';
import { subscribe } from './subscribe.js';

const BUFFER_SIZE = 1_000_000;

export function iterate<T>(feed: Feed): AsyncIterableIterator<T> {
  /** The unread values, by their number. It is no array, because `shift` is slow on a long one. */
  const buffer = new Map<number, T>();
  let oldest = 0;
  /** The `resolve` function of each call of `next` that has not been answered yet. */
  const readers: ((result: IteratorResult<T> | Promise<never>) => void)[] = [];
  /** How the iteration ends after the buffered values have been read. Unset until that is known. */
  let end: End | undefined;

  function answerReaders(): void {
    while (readers.length > 0 && buffer.size > 0) {
      readers.shift()!({ done: false, value: buffer.get(oldest) as T });
      buffer.delete(oldest++);
    }
    while (readers.length > 0 && end) {
      readers.shift()!(end.failed ? Promise.reject(end.reason) : { done: true, value: undefined });
      // A failure is thrown only once.
      end = COMPLETED;
    }
  }

  function next(value: T): void {
    if (buffer.size < BUFFER_SIZE) {
      buffer.set(oldest + buffer.size, value);
      answerReaders();
    } else {
      end = failure(new RangeError(`The reader fell more than ${BUFFER_SIZE} events behind.`));
      subscription.cancel();
    }
  }

  function onCancel(): void {
    end ??= COMPLETED;
    answerReaders();
  }

  /** Ends the iteration early. If the stop of a key throws, the returned promise rejects. */
  const leave = (): Promise<unknown> =>
    new Promise((resolve) => {
      buffer.clear();
      end = COMPLETED;
      resolve(subscription.cancel());
    });

  const error = (reason: unknown): End => (end = failure(reason));
  const subscription = subscribe(feed, { next, error }, { onCancel });
  return {
    next: () =>
      new Promise((resolve) => {
        readers.push(resolve);
        answerReaders();
      }),
    return: (result) => Promise.all([result, leave()]).then(([value]) => ({ done: true, value })),
    throw: (reason) => leave().then(() => Promise.reject(reason)),
    [asyncIterator]() {
      return this;
    },
  };
}
