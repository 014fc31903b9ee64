import { createHistory } from '../core/history.js';
import { requireSender } from '../core/registry.js';
import { Preset } from '../events/read-options.js';
import type { EventConsumer } from '../events/receiver.js';
import { SubEvent } from '../events/sub-event.js';
import type { IObserver, ISubOptions, SubFunction } from '../receive/options.js';
import type { Subscription } from '../receive/subscription.js';
import { orNothing, subjectPreset } from './preset.js';

/**
 * A subject that keeps nothing, and the base of those that do. No method throws a subscriber's
 * error or an unhandled failure: each is rethrown from a timer.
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
  /** Takes no options. */
  constructor();
  /** @internal */
  constructor(preset: Preset);
  constructor(preset?: Preset) {
    super(preset instanceof Preset ? preset : subjectPreset(createHistory(0)));
  }

  /** As on any event, but as in RxJS the callback may be left out. */
  override subscribe(
    cb?: SubFunction<T> | IObserver<T> | null,
    options?: ISubOptions | IObserver<T>['error'] | null,
    onComplete?: (() => void) | null,
  ): Subscription {
    return super.subscribe(orNothing(cb), options, onComplete);
  }

  /** `emit`, under the name that makes a subject an RxJS observer. */
  next(value: T): void {
    requireSender(this);
    this.emit(value);
  }

  /** The receive side: the same as `toConsumer`. */
  asObservable(): EventConsumer<T> {
    requireSender(this);
    return this.toConsumer();
  }

  /** Whether there is a live subscription. */
  get observed(): boolean {
    return this.count > 0;
  }
}

/**
 * A {@link Subject} by another name.
 *
 * @example
 * ```ts
 * import { ObsEmitter } from 'retained-events/subjects';
 * console.log(new ObsEmitter<number>().observed); // → false
 * ```
 */
export class ObsEmitter<T = unknown> extends Subject<T> {}
