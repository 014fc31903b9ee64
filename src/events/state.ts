import { feedOf, sourceOf, sources } from '../core/registry.js';
import { readValue } from '../receive/read.js';
import { readReplay } from '../receive/subscribe.js';
import { checkCount, checkOptions, reject, rejectStranger } from '../support/checks.js';
import type { IEventOptions } from './options.js';
import { Preset } from './read-options.js';
import { createConsumer, EventConsumer } from './receiver.js';
import { SubEvent } from './sub-event.js';

/**
 * Options of the `StateEvent` constructor. There is no `maxAge`, because a state must always have a
 * value.
 */
export type IStateOptions<T = unknown> = Omit<IEventOptions<T>, 'maxAge'>;

/**
 * An event that always has a value. By default, each new subscriber receives the current value at
 * once.
 *
 * @typeParam T The type of the value.
 *
 * @example
 * ```ts
 * const volume = new StateEvent(7);
 * volume.subscribe(console.log); // → 7
 * volume.emit(volume.value + 1); // → 8
 * ```
 */
export class StateEvent<T = unknown> extends SubEvent<T> {
  /**
   * @param initial The value that the state has until the first emit.
   * @param options The same options as for `SubEvent`, except that `maxAge` and `retain: 0` are not
   * allowed.
   */
  constructor(initial: T, options?: IStateOptions<T>) {
    super(statePreset(options));
    feedOf(this).history.add(initial);
  }

  /** The current value. It can still be read after the state has ended. */
  get value(): T {
    return readValue(sourceOf(this)) as T;
  }

  /** Forgets all retained values except the current value. */
  override clearHistory(): void {
    feedOf(this).history.keepNewest(1);
  }

  /**
   * Returns a read-only state whose value is `fn` applied to this state's value. `fn` must be pure,
   * because it can be called more than once for the same value.
   */
  override map<R>(fn: (data: T) => R): StateConsumer<R> {
    return asState(super.map(fn));
  }

  /** Returns a read-only state that skips each value that equals the last value it let through. */
  override distinct(equals?: (previous: T, current: T) => boolean): StateConsumer<T> {
    return asState(super.distinct(equals));
  }

  /** Returns an object that can subscribe to and read this state, but cannot emit. */
  override toConsumer(): StateConsumer<T> {
    return asState(super.toConsumer());
  }

  /**
   * The name of the class. Having this tag also stops Vue from wrapping the object in a proxy.
   * @group Protocols
   */
  override get [Symbol.toStringTag](): string {
    return 'StateEvent';
  }
}

/**
 * A receive-only version of a state. You can pass a `StateEvent` wherever a `StateConsumer` is
 * expected.
 *
 * @typeParam T The type of the value.
 *
 * @example
 * ```ts
 * const client: StateConsumer<number> = new StateEvent(7).toConsumer();
 * console.log(client.map((n) => n * 10).value); // → 70
 * ```
 */
export class StateConsumer<T = unknown> extends EventConsumer<T> {
  /** @param state The state to receive from, or another consumer of that state. */
  constructor(state: StateConsumer<T>) {
    super(requireState(state));
  }

  /** The current value. It can still be read after the state has ended. */
  get value(): T {
    return readValue(sourceOf(this)) as T;
  }

  /**
   * Returns a read-only state whose value is `fn` applied to this state's value. `fn` must be pure,
   * because it can be called more than once for the same value.
   */
  override map<R>(fn: (data: T) => R): StateConsumer<R> {
    return asState(super.map(fn));
  }

  /** Returns a read-only state that skips each value that equals the last value it let through. */
  override distinct(equals?: (previous: T, current: T) => boolean): StateConsumer<T> {
    return asState(super.distinct(equals));
  }

  /**
   * The name of the class. Having this tag also stops Vue from wrapping the object in a proxy.
   * @group Protocols
   */
  override get [Symbol.toStringTag](): string {
    return 'StateConsumer';
  }
}

function isState(receiver: unknown): boolean {
  return receiver instanceof StateEvent || receiver instanceof StateConsumer;
}

function requireState<S extends object>(state: S): S {
  const expected = 'a StateEvent or a StateConsumer';
  const advice = 'call state.toConsumer() instead';
  if (!sources.has(state)) rejectStranger('state', expected, state, advice);
  return isState(state) ? state : reject('state', expected, state);
}

function asState<T>(consumer: EventConsumer<T>): StateConsumer<T> {
  return createConsumer<StateConsumer<T>>(StateConsumer, sourceOf(consumer));
}

function statePreset<T>(options: IEventOptions<T> | undefined): Preset {
  const given = checkOptions(options, '{ name: "status" }');
  checkCount('retain', given.retain, 1);
  if (given.maxAge !== undefined && given.maxAge !== null) {
    reject('maxAge', 'none, since a state always has a value', given.maxAge);
  }
  return new Preset(given, { replay: readReplay(given) ?? 1 });
}
