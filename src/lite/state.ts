import { reject } from './checks.js';
import type { IStateOptions } from './options.js';
import { EventConsumer } from './receiver.js';
import { feedOf } from './registry.js';
import { SubEvent } from './sub-event.js';

/**
 * An event that always has a value. By default, each new subscriber receives that value at once.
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
  /** @param initial The state's value until the first emit. */
  constructor(initial: T, options?: IStateOptions) {
    super(options);
    const feed = feedOf(this);
    if (!feed.retains) reject('retain', '1 for a state');
    feed.emitLast ??= true;
    feed.last = initial;
  }

  /** The current value. It can still be read after the state has completed or failed. */
  get value(): T {
    return feedOf(this).last as T;
  }

  /** Does nothing, because a state always has a value. */
  override clearHistory(): void {}

  /**
   * Returns an object through which clients can read and subscribe to this state, but cannot emit.
   */
  override toConsumer(): StateConsumer<T> {
    // This call names the cause if the method is detached.
    feedOf(this);
    return new StateConsumer(this);
  }

  /**
   * The name of the class. Having this tag also keeps Vue from wrapping the object in a proxy.
   * @group Protocols
   */
  override get [Symbol.toStringTag](): string {
    return 'StateEvent';
  }
}

/**
 * A receive-only version of a state. A `StateEvent` can be passed wherever a `StateConsumer` is
 * expected.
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
  /** @param state The state to receive from, or a consumer of that state. */
  constructor(state: StateConsumer<T>) {
    super(state);
    if (!(state instanceof StateEvent || state instanceof StateConsumer))
      reject('state', 'a state');
  }

  /** The current value. It can still be read after the state has completed or failed. */
  get value(): T {
    return feedOf(this).last as T;
  }

  /**
   * The name of the class. Having this tag also keeps Vue from wrapping the object in a proxy.
   * @group Protocols
   */
  override get [Symbol.toStringTag](): string {
    return 'StateConsumer';
  }
}
