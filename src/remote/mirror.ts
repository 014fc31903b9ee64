/* eslint-disable @typescript-eslint/no-explicit-any -- a target has its own types */
import { sources } from '../core/registry.js';
import { EventGroup } from '../events/group.js';
import { StateEvent, type StateConsumer } from '../events/state.js';
import { SubEvent } from '../events/sub-event.js';
import { reject, rejectStranger } from '../support/checks.js';
import { dispose } from '../support/symbols.js';
import type { Link } from './link.js';

/** What a mirror emits into: a `SubEvent`, a `StateEvent` or an `EventGroup`. */
export type MirrorTarget = SubEvent<any> | EventGroup<any>;

/** What `mirror` returns. */
export interface IMirror {
  /** Whether values are getting through. */
  readonly connected: StateConsumer<boolean>;
  /**
   * Stops the mirror. The target stays usable, and the port or client stays open.
   * @returns Whether it was running.
   */
  cancel(): boolean;
  /** Stops the mirror at the end of a `using` block. */
  [Symbol.dispose](): void;
}

const ADVICE_TO_FORWARD =
  'make the target with the main entry, retained-events, or mirror into an event of that entry' +
  ' and forward its values with event.subscribe((value) => target.emit(value))';

/**
 * Returns the members of a target that is a group.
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
 * Starts a mirror, and returns its handle.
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
