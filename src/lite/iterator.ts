// Implements `for await`, as the main entry's `iterate` does with its default options. The main
// entry's iterator is not shared, because `lite` would pay for its options and its ring buffer.
import { COMPLETED, failure, type End } from '../core/outcome.js';
import { asyncIterator } from '../support/symbols.js';
import type { Feed } from './feed.js';
import { subscribe } from './subscribe.js';

const BUFFER_SIZE = 1_000_000;

/** A first-in, first-out queue. An array would not do, because `shift` is slow on a long one. */
function createQueue<T>(): { size(): number; push(item: T): void; shift(): T } {
  const items = new Map<number, T>();
  let first = 0;
  return {
    size: () => items.size,
    push: (item) => items.set(first + items.size, item),
    shift() {
      const item = items.get(first)!;
      items.delete(first++);
      return item;
    },
  };
}

export function iterate<T>(feed: Feed): AsyncIterableIterator<T> {
  let buffer = createQueue<T>();
  /** The `resolve` function of each call of `next` that has not been answered yet. */
  const readers = createQueue<(result: IteratorResult<T> | Promise<never>) => void>();
  /** How the iteration ends after the buffered values have been read. Unset until that is known. */
  let end: End | undefined;

  function answerReaders(): void {
    while (readers.size() > 0 && (buffer.size() > 0 || end)) {
      const answer = readers.shift();
      if (buffer.size() > 0) {
        answer({ done: false, value: buffer.shift() });
      } else {
        answer(end!.failed ? Promise.reject(end!.reason) : { done: true, value: undefined });
        // A failure is thrown only once.
        end = COMPLETED;
      }
    }
  }

  function next(value: T): void {
    if (buffer.size() < BUFFER_SIZE) {
      buffer.push(value);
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
      buffer = createQueue();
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
