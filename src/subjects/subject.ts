import { createHistory } from '../core/history.js';
import { requireSender } from '../core/registry.js';
import { Preset } from '../events/read-options.js';
import type { EventConsumer } from '../events/receiver.js';
import { SubEvent } from '../events/sub-event.js';
import type { IObserver, ISubOptions, SubFunction } from '../receive/options.js';
import type { Subscription } from '../receive/subscription.js';
import { orNothing, subjectPreset } from './preset.js';

/**
 * An event with the methods of an RxJS `Subject`. It retains no values, so a subscriber receives
 * only the values that are emitted after it has subscribed.
 *
 * As in RxJS, the subject's methods never throw a subscriber's error, or a failure that no
 * subscriber handles. Such an error is rethrown from a timer instead.
 *
 * A subclass must not define its own `emit`, `count` or `ended`, because `SubEvent` uses those
 * names.
 *
 * @example
 * ```ts
 * import { Subject } from 'retained-events/subjects';
 * const clicks = new Subject<number>();
 * clicks.subscribe(console.log);
 * clicks.next(1); // → 1
 * ```
 */
export class Subject<T = unknown> extends SubEvent<T> {
  /** Creates a subject. Unlike `SubEvent`, a subject takes no options. */
  constructor();
  /** @internal */
  constructor(preset: Preset);
  constructor(preset?: Preset) {
    super(preset instanceof Preset ? preset : subjectPreset(createHistory(0)));
  }

  /**
   * Subscribes to the subject. This method works like `SubEvent.subscribe`, except that the
   * callback is optional, as in RxJS.
   */
  override subscribe(
    cb?: SubFunction<T> | IObserver<T> | null,
    options?: ISubOptions | IObserver<T>['error'] | null,
    onComplete?: (() => void) | null,
  ): Subscription {
    return super.subscribe(orNothing(cb), options, onComplete);
  }

  /**
   * Emits `value`, as `emit` does. This method lets you pass the subject to RxJS as an observer.
   */
  next(value: T): void {
    requireSender(this);
    this.emit(value);
  }

  /**
   * Returns an object through which others can subscribe and read, but cannot emit. This method is
   * the RxJS name for `toConsumer`.
   */
  asObservable(): EventConsumer<T> {
    requireSender(this);
    return this.toConsumer();
  }

  /** Whether the subject has at least one subscriber. */
  get observed(): boolean {
    return this.count > 0;
  }
}

/**
 * A subclass of {@link Subject} that adds nothing, for code that uses the name `ObsEmitter`.
 *
 * @example
 * ```ts
 * import { ObsEmitter } from 'retained-events/subjects';
 * console.log(new ObsEmitter<number>().observed); // → false
 * ```
 */
export class ObsEmitter<T = unknown> extends Subject<T> {}
