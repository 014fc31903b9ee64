import { reject } from './checks.js';
import type { IStateOptions } from './options.js';
import { EventConsumer } from './receiver.js';
import { feedOf } from './registry.js';
import { SubEvent } from './sub-event.js';

/**
 * An event that always has a value, and gives it to each new subscriber.
 *
 * @typeParam T The value.
 *
 * @example
 * ```ts
 * const volume = new StateEvent(7);
 * volume.subscribe(console.log); // → 7
 * volume.emit(volume.value + 1); // → 8
 * ```
 */
export class StateEvent<T = unknown> extends SubEvent<T> {
  /** @param initial The value until the first emit. */
  constructor(initial: T, options?: IStateOptions) {
    super(options);
    const feed = feedOf(this);
    feed.emitLast ??= true;
    feed.last = initial;
  }

  /** The current value, also after the end. */
  get value(): T {
    return feedOf(this).last as T;
  }

  /** Does nothing, since a state keeps its value. */
  override clearHistory(): void {}

  /** A receive-only face of this state. */
  override toConsumer(): StateConsumer<T> {
    return new StateConsumer(this);
  }

  /**
   * Names the class, and keeps Vue from wrapping the object in a proxy.
   * @group Protocols
   */
  override get [Symbol.toStringTag](): string {
    return 'StateEvent';
  }
}

/**
 * The receive side of a state. A `StateEvent` is accepted wherever one is.
 *
 * @typeParam T The value.
 *
 * @example
 * ```ts
 * const client: StateConsumer<number> = new StateEvent(7).toConsumer();
 * console.log(client.value); // → 7
 * ```
 */
export class StateConsumer<T = unknown> extends EventConsumer<T> {
  /** @param state The state, or another consumer of one, to receive from. */
  constructor(state: StateConsumer<T>) {
    super(state);
    if (!(state instanceof StateEvent || state instanceof StateConsumer))
      reject('state', 'a state');
  }

  /** The current value, also after the end. */
  get value(): T {
    return feedOf(this).last as T;
  }

  /**
   * Names the class, and keeps Vue from wrapping the object in a proxy.
   * @group Protocols
   */
  override get [Symbol.toStringTag](): string {
    return 'StateConsumer';
  }
}
