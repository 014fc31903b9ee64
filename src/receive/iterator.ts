import { cancel } from '../core/cancel.js';
import { join } from '../core/join.js';
import { COMPLETED, failure, type End } from '../core/outcome.js';
import type { Source } from '../core/source.js';
import { abortReason } from '../support/abort.js';
import { checkChoice, checkCount, checkOptionsWithSignal } from '../support/checks.js';
import { Queue } from '../support/queue.js';
import { asyncDispose, asyncIterator } from '../support/symbols.js';
import type { IIterateOptions } from './options.js';
import { readReplay, readSubscriber } from './subscribe.js';

/**
 * The async iterator that `iterate` returns. Calling `return` or `throw`, or disposing of the
 * iterator, cancels its subscription.
 */
export interface IEventIterator<T> extends AsyncIterableIterator<T> {
  /** Ends the iteration, as `break` does. */
  return(value?: unknown): Promise<IteratorResult<T>>;
  /** Ends the iteration, and returns a promise that rejects with `error`. */
  throw(error?: unknown): Promise<IteratorResult<T>>;
  /** Ends the iteration at the end of an `await using` block. */
  [Symbol.asyncDispose](): Promise<void>;
  /** Returns the iterator itself, so that you can use the iterator in `for await`. */
  [Symbol.asyncIterator](): IEventIterator<T>;
}

const OVERFLOWS = ['error', 'drop-oldest', 'drop-newest'] as const;

/** A call of the iterator's `next` whose promise has not been settled yet. */
interface Reader<T> {
  resolve(result: IteratorResult<T>): void;
  reject(reason: unknown): void;
}

/** @internal */
export function iterate<T>(source: Source, options?: IIterateOptions): IEventIterator<T> {
  const given = checkOptionsWithSignal(options, '{ bufferSize: 100 }');
  const { name, signal } = given;
  const bufferSize = checkCount('bufferSize', given.bufferSize, 1) ?? 1_000_000;
  const overflow = checkChoice('overflow', given.overflow, OVERFLOWS);
  let buffer = new Queue<T>();
  const readers = new Queue<Reader<T>>();
  /** How the iteration ends after the buffered values have been read. Unset until that is known. */
  let end: End | undefined;
  /**
   * Whether a call of `next` has been given the end, or the user has ended the iteration early, for
   * example with `break`. From then on, `next` reports `done` and does not reject, so a failure is
   * thrown at most once.
   */
  let done = false;

  function answerReaders(): void {
    // If the event has ended while values are still buffered, the subscription is cancelled and its
    // abort listener is removed. A later abort must still drop those values, so the signal is
    // checked here.
    if (signal?.aborted) {
      buffer = new Queue();
      end = failure(abortReason(signal));
    }
    while (readers.size > 0 && buffer.size > 0) {
      readers.shift().resolve({ done: false, value: buffer.shift() });
    }
    while (readers.size > 0 && end) {
      if (end.failed && !done) readers.shift().reject(end.reason);
      else readers.shift().resolve({ done: true, value: undefined });
      done = true;
    }
  }

  /** Ends the iteration early. If a hook throws during the cancel, the returned promise rejects. */
  function leave(): Promise<void> {
    return new Promise((resolve) => {
      done = true;
      buffer = new Queue();
      cancel(subscriber);
      resolve();
    });
  }

  const observer = {
    next(value: T) {
      if (buffer.size === bufferSize && overflow === 'drop-oldest') buffer.shift();
      if (buffer.size < bufferSize) {
        buffer.push(value);
        answerReaders();
      } else if (overflow === 'error') {
        end = failure(
          new RangeError(`The reader fell more than ${bufferSize} events behind ("bufferSize").`),
        );
        cancel(subscriber);
      }
    },
    error: (reason: unknown) => (end = failure(reason)),
  };
  const onCancel = (): void => {
    end ??= COMPLETED;
    answerReaders();
  };
  const subscriber = readSubscriber(source.feed, observer, { name, signal, onCancel });
  join(source, subscriber, readReplay(given));

  return {
    next: () =>
      new Promise((resolve, reject) => {
        readers.push({ resolve, reject });
        answerReaders();
      }),
    return: (result) => Promise.all([result, leave()]).then(([value]) => ({ done: true, value })),
    throw: (error) => leave().then(() => Promise.reject(error)),
    [asyncDispose]: leave,
    [asyncIterator]() {
      return this;
    },
  };
}
