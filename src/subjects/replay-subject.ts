import { createHistory } from '../core/history.js';
import { checkCount, checkNumber, reject } from '../support/checks.js';
import { subjectPreset } from './preset.js';
import { Subject } from './subject.js';

/** A source of time, such as `Date`, `performance` or an RxJS scheduler. */
export interface IClock {
  /** The time in ms. */
  now(): number;
}

/**
 * A subject that replays what it has kept, one value at a time, also after the end.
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
   * @param bufferSize How many values are kept. The default is all; below 1 counts as 1.
   * @param windowTime A value is dropped once its age in ms reaches this. Below 1 counts as 1.
   * @param clock The clock for `windowTime`. The default is `Date`.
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
