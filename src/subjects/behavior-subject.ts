import { LastValue } from '../core/history.js';
import { feedOf } from '../core/registry.js';
import { subjectPreset } from './preset.js';
import { Subject } from './subject.js';

/**
 * A subject that has a current value, and gives that value to each new subscriber. After the
 * subject has completed or failed, a new subscriber receives no value. Only its `complete` or
 * `error` callback runs.
 *
 * @example
 * ```ts
 * import { BehaviorSubject } from 'retained-events/subjects';
 * new BehaviorSubject('light').subscribe(console.log); // → light
 * ```
 */
export class BehaviorSubject<T> extends Subject<T> {
  /** @param initial The subject's value until the first call of `next`. */
  constructor(initial: T) {
    super(subjectPreset(new LastValue(), { replay: 1, replayAfterEnd: 0 }));
    // `this.emit` could run a subclass's override before the subclass has initialised its fields.
    super.emit(initial);
  }

  /**
   * Returns the current value.
   * @throws The reason that was passed to `error`, if the subject has failed.
   */
  override getValue(): T {
    const { end } = feedOf(this);
    if (end?.failed) throw end.reason;
    return super.getValue();
  }

  /** The current value. Like {@link getValue}, this property throws if the subject has failed. */
  get value(): T {
    return this.getValue();
  }
}

/**
 * A {@link BehaviorSubject} whose initial value is optional. If you omit the initial value, the
 * subject starts with `undefined`, so include `undefined` in `T`.
 *
 * @example
 * ```ts
 * import { ObsCacher } from 'retained-events/subjects';
 * console.log(new ObsCacher<string | undefined>().value); // → undefined
 * ```
 */
export class ObsCacher<T = unknown> extends BehaviorSubject<T> {
  /** @param initial The value until the first call of `next`. The default is `undefined`. */
  constructor(initial?: T) {
    super(initial as T);
  }
}
