import { feedOf, sourceOf, sources } from '../core/registry.js';
import { readValue } from '../receive/read.js';
import { readReplay } from '../receive/subscribe.js';
import { checkCount, checkOptions, reject, rejectStranger } from '../support/checks.js';
import type { IEventOptions } from './options.js';
import { Preset } from './read-options.js';
import { createConsumer, EventConsumer } from './receiver.js';
import { SubEvent } from './sub-event.js';

/** Options of the `StateEvent` constructor. A state always has a value, so none can expire. */
export type IStateOptions<T = unknown> = Omit<IEventOptions<T>, 'maxAge'>;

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
  /**
   * @param initial The value until the first emit.
   * @param options Those of `SubEvent`, but for `maxAge` and `retain: 0`.
   */
  constructor(initial: T, options?: IStateOptions<T>) {
    super(statePreset(options));
    feedOf(this).history.add(initial);
  }

  /** The current value, also after the end. */
  get value(): T {
    return readValue(sourceOf(this)) as T;
  }

  /** Forgets all retained values but the current one. */
  override clearHistory(): void {
    feedOf(this).history.keepNewest(1);
  }

  /** The state of each value passed through `fn`, which must be pure. */
  override map<R>(fn: (data: T) => R): StateConsumer<R> {
    return asState(super.map(fn));
  }

  /** The same state, without the values that equal the last one that passed. */
  override distinct(equals?: (previous: T, current: T) => boolean): StateConsumer<T> {
    return asState(super.distinct(equals));
  }

  /** A receive-only face of this state. */
  override toConsumer(): StateConsumer<T> {
    return asState(super.toConsumer());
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
 * console.log(client.map((n) => n * 10).value); // → 70
 * ```
 */
export class StateConsumer<T = unknown> extends EventConsumer<T> {
  /** @param state The state, or another consumer of one, to receive from. */
  constructor(state: StateConsumer<T>) {
    super(requireState(state));
  }

  /** The current value, also after the end. */
  get value(): T {
    return readValue(sourceOf(this)) as T;
  }

  /** The state of each value passed through `fn`, which must be pure. */
  override map<R>(fn: (data: T) => R): StateConsumer<R> {
    return asState(super.map(fn));
  }

  /** The same state, without the values that equal the last one that passed. */
  override distinct(equals?: (previous: T, current: T) => boolean): StateConsumer<T> {
    return asState(super.distinct(equals));
  }

  /**
   * Names the class, and keeps Vue from wrapping the object in a proxy.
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
  const advice = 'call state.toConsumer(), or pass combine([state]).map(([value]) => value)';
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
