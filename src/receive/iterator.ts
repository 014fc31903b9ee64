import { checkChoice, checkCount, checkOptions } from '../checks.js';
import { COMPLETED, failure, type End } from '../core/end.js';
import { admit, cancel } from '../core/membership.js';
import { Queue } from '../core/queue.js';
import type { Source } from '../core/timeline.js';
import type { IIterateOptions } from '../options.js';
import { readReplay } from '../read-options.js';
import { readSubscriber } from './subscribe.js';

const OVERFLOWS = ['error', 'drop-oldest', 'drop-newest'] as const;

type Reader<T> = [resolve: (result: IteratorResult<T>) => void, reject: (reason: unknown) => void];

export function iterate<T>(source: Source, options?: IIterateOptions): AsyncIterableIterator<T> {
  const given = checkOptions(options);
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
    // Asked here because an abort still counts after the subscription, while a backlog is left.
    if (signal?.aborted) {
      buffer = new Queue();
      end = failure(signal.reason);
    }
    while (readers.size > 0 && (buffer.size > 0 || end)) {
      const [resolve, reject] = readers.shift();
      if (buffer.size > 0) {
        resolve({ done: false, value: buffer.shift() });
      } else {
        if (end!.failed && !done) reject(end!.reason);
        else resolve({ done: true, value: undefined });
        done = true;
      }
    }
  }

  const observer = {
    next(event: T) {
      if (buffer.size === bufferSize && overflow === 'drop-oldest') buffer.shift();
      if (buffer.size < bufferSize) {
        buffer.push(event);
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
  const subscriber = readSubscriber(source, observer, { name, signal, onCancel });
  admit(source, subscriber, readReplay(given));

  return {
    next: () =>
      new Promise((...reader) => {
        readers.push(reader);
        answerReaders();
      }),
    async return(value) {
      done = true;
      buffer = new Queue();
      cancel(subscriber);
      return { done, value: await value };
    },
    [Symbol.asyncIterator]() {
      return this;
    },
  };
}
