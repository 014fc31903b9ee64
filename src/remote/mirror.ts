/* eslint-disable @typescript-eslint/no-explicit-any -- a target has its own types */
import { sources } from '../core/registry.js';
import { EventGroup } from '../events/group.js';
import { StateEvent, type StateConsumer } from '../events/state.js';
import { SubEvent } from '../events/sub-event.js';
import { reject, rejectStranger } from '../support/checks.js';
import { dispose } from '../support/symbols.js';
import type { Link } from './link.js';

/**
 * The object on which `mirror` emits the values that it receives: a `SubEvent`, a `StateEvent` or
 * an `EventGroup`.
 */
export type MirrorTarget = SubEvent<any> | EventGroup<any>;

/** A running mirror, as returned by `mirror`. */
export interface IMirror {
  /**
   * Whether the mirror is connected. Over a port, this state turns true once the mirror has
   * received the values that the exposed event retains. Over MQTT, it is true while the client is
   * connected and subscribed.
   */
  readonly connected: StateConsumer<boolean>;
  /**
   * Stops the mirror. The target stays usable, and the port or client stays open.
   * @returns `true` if this call stopped the mirror, or `false` if the mirror had already stopped.
   */
  cancel(): boolean;
  /** Stops the mirror at the end of a `using` block. */
  [Symbol.dispose](): void;
}

const ADVICE_TO_FORWARD =
  'make the target with the main entry, retained-events, or mirror into an event of that entry' +
  ' and forward its values with event.subscribe((value) => target.emit(value))';

/**
 * Checks the first argument of `mirror`, and throws if it is not a valid target. Returns the
 * members by name if the target is a group, and `undefined` if it is a single event.
 * @internal
 */
export function readTarget(target: MirrorTarget): Map<string, SubEvent> | undefined {
  const expected = 'a SubEvent, a StateEvent or an EventGroup';
  if (!sources.has(target)) rejectStranger('target', expected, target, ADVICE_TO_FORWARD);
  if (target instanceof EventGroup) return new Map(Object.entries<SubEvent>(target.events));
  if (!(target instanceof SubEvent))
    reject('target', `${expected} (a consumer cannot send)`, target);
  return undefined;
}

/**
 * Starts a mirror, and returns the object that `mirror` gives to its caller.
 *
 * @param setUp Starts listening to the port or the MQTT client. It receives the function that sets
 * the mirror's `connected` state.
 * @internal
 */
export function startMirror(
  link: Link,
  setUp: (setConnected: (connected: boolean) => void) => void,
): IMirror {
  const state = new StateEvent(false, { name: 'connected' });
  const setConnected = (wanted: boolean): void => {
    const connected = wanted && link.isLive;
    if (connected !== state.value) link.guard(() => state.emit(connected));
  };
  link.start(() => setUp(setConnected));
  link.onCancel(() => setConnected(false));
  return {
    connected: state.toConsumer(),
    cancel: () => link.cancel(),
    [dispose]: () => void link.cancel(),
  };
}
