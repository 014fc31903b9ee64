import { createHistory } from '../core/history.js';
import { checkCount, checkNumber, reject } from '../support/checks.js';
import { subjectPreset } from './preset.js';
import { Subject } from './subject.js';

/** An object that tells the time, such as `Date`, `performance` or an RxJS scheduler. */
export interface IClock {
  /** Returns the current time in milliseconds. */
  now(): number;
}

/**
 * A subject that retains its values, and gives them to each new subscriber one at a time, oldest
 * first. A new subscriber receives the retained values even after the subject has completed or
 * failed.
 *
 * @example
 * ```ts
 * import { ReplaySubject } from 'retained-events/subjects';
 * const steps = new ReplaySubject<number>(1);
 * for (const n of [1, 2]) steps.next(n);
 * steps.subscribe(console.log); // → 2
 * ```
 */
export class ReplaySubject<T = unknown> extends Subject<T> {
  /**
   * @param bufferSize How many values to retain. The default is no limit. A number below 1 is
   * treated as 1.
   * @param windowTime The age in milliseconds at which a value is dropped. The default is no limit.
   * A number below 1 is treated as 1.
   * @param clock The clock that measures the age of the values. The default is `Date`.
   */
  constructor(bufferSize?: number, windowTime?: number, clock?: IClock) {
    const retain = checkCount('bufferSize', atLeastOne('bufferSize', bufferSize), 1);
    if (clock !== undefined && clock !== null && typeof clock.now !== 'function') {
      reject('clock', 'an object with a "now" method', clock);
    }
    const now = (): number => (clock ?? Date).now();
    const history = createHistory(retain, atLeastOne('windowTime', windowTime), now);
    super(subjectPreset(history, { replay: Infinity }));
  }
}

function atLeastOne(name: string, size: number | undefined): number {
  return Math.max(1, checkNumber(name, size) ?? Infinity);
}
