import { LastValue } from '../core/history.js';
import { feedOf } from '../core/registry.js';
import { subjectPreset } from './preset.js';
import { Subject } from './subject.js';

/**
 * A subject that replays its current value. After the end, a late subscriber gets only the end.
 *
 * @example
 * ```ts
 * import { BehaviorSubject } from 'retained-events/subjects';
 * new BehaviorSubject('light').subscribe(console.log); // → light
 * ```
 */
export class BehaviorSubject<T> extends Subject<T> {
  /** @param initial The value until the first `next`. */
  constructor(initial: T) {
    super(subjectPreset(new LastValue(), { replay: 1, replayAfterEnd: 0 }));
    // Not `this.emit`: a subclass that overrides it has not been initialised yet.
    super.emit(initial);
  }

  /**
   * The current value.
   * @throws The reason, if the subject has failed.
   */
  override getValue(): T {
    const { end } = feedOf(this);
    if (end?.failed) throw end.reason;
    return super.getValue();
  }

  /** The same as {@link getValue}. */
  get value(): T {
    return this.getValue();
  }
}

/**
 * A {@link BehaviorSubject} that needs no first value. Include `undefined` in `T` if you give
 * none.
 *
 * @example
 * ```ts
 * import { ObsCacher } from 'retained-events/subjects';
 * console.log(new ObsCacher<string | undefined>().value); // → undefined
 * ```
 */
export class ObsCacher<T = unknown> extends BehaviorSubject<T> {
  /** @param initial The value until the first `next`. The default is `undefined`. */
  constructor(initial?: T) {
    super(initial as T);
  }
}
