import { cancel } from '../core/cancel.js';
import { join } from '../core/join.js';
import { COMPLETED, failure, type End } from '../core/outcome.js';
import type { Source } from '../core/source.js';
import { abortReason } from '../support/abort.js';
import { checkChoice, checkCount, checkOptions } from '../support/checks.js';
import { Queue } from '../support/queue.js';
import { asyncDispose, asyncIterator } from '../support/symbols.js';
import type { IIterateOptions } from './options.js';
import { readReplay, readSubscriber } from './subscribe.js';

/** What `iterate` returns. Each of the three ways to leave it ends the subscription. */
export interface IEventIterator<T> extends AsyncIterableIterator<T> {
  /** Ends the iteration, as `break` does. */
  return(value?: unknown): Promise<IteratorResult<T>>;
  /** Ends the iteration, and rejects with `error`. */
  throw(error?: unknown): Promise<IteratorResult<T>>;
  /** Ends the iteration at the end of an `await using` block. */
  [Symbol.asyncDispose](): Promise<void>;
  /** The iterator itself, for `for await`. */
  [Symbol.asyncIterator](): IEventIterator<T>;
}

const OVERFLOWS = ['error', 'drop-oldest', 'drop-newest'] as const;

interface Reader<T> {
  resolve(result: IteratorResult<T>): void;
  reject(reason: unknown): void;
}

/** @internal */
export function iterate<T>(source: Source, options?: IIterateOptions): IEventIterator<T> {
  const given = checkOptions(options, '{ bufferSize: 100 }');
  const { name, signal } = given;
  const bufferSize = checkCount('bufferSize', given.bufferSize, 1) ?? 1_000_000;
  const overflow = checkChoice('overflow', given.overflow, OVERFLOWS);
  let buffer = new Queue<T>();
  const readers = new Queue<Reader<T>>();
  /** What follows the buffer. */
  let end: End | undefined;
  /** Whether the reader has been given the end, or has left. */
  let done = false;

  function answerReaders(): void {
    // Asked here because an abort still counts after the subscription, while values are buffered.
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

  /** The promise rejects if a cancel hook throws. */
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
