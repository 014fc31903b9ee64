// This folder connects sources to UI frameworks. This file has the shown value, which the React
// hook and the Vue hook both read and subscribe to. Read feeder.ts next, and then its two
// implementations, own-feeder.ts and foreign-feeder.ts. store.ts stands alone, and implements
// `toStore`.
import { failure, type Failure } from '../core/outcome.js';
import { isProxyOfEvent, isReadable, type Readable } from '../foreign/readables.js';
import { describe } from '../support/checks.js';
import { runApart } from '../support/host.js';
import { ownFeeder, type Display, type Feeder, type RunView } from './feeder.js';
import { createForeignFeeder } from './foreign-feeder.js';

/**
 * The value of one source as components see it. While there are listeners, a feeder keeps the value
 * up to date, and the listeners are told of changes. Otherwise `read` asks the source.
 */
export interface ShownValue {
  /** Returns the value, or throws the reason if the source has failed. */
  read(): unknown;
  /**
   * Calls `onChange` after the value changes or the source fails. Returns an unsubscribe function.
   */
  subscribe(onChange: () => void, runView?: RunView): () => void;
}

type Source = Readable & { [ownFeeder]?(display: Display): Feeder };

const shownValues = new WeakMap<object, ShownValue>();

/** The shown value of `null` and `undefined`, which count as a source that never has a value. */
const ABSENT: ShownValue = { read() {}, subscribe: () => () => {} };

/** Returns the one `ShownValue` of `source`. Components share it, so they show the same value. */
export function shownValueOf(source: object | null | undefined): ShownValue {
  if (source === undefined || source === null) return ABSENT;
  if (!shownValues.has(source)) {
    // These errors are built here, because `rejectStranger` would add its bytes to the hooks.
    if (!isReadable(source)) {
      throw new TypeError(
        `Invalid "source": expected an event or a consumer, got ${describe(source)}.`,
      );
    }
    if (isProxyOfEvent(source)) throw new TypeError('Invalid "source". It may be a proxy.');
    shownValues.set(source, createShownValue(source));
  }
  return shownValues.get(source)!;
}

function createShownValue(source: Source): ShownValue {
  /** Each listener, with the `runView` that was passed with it. */
  const listeners = new Map<() => void, RunView | undefined>();
  let value: unknown;
  let failed: Failure | undefined;
  /**
   * Whether the value has changed or the source has failed since the listeners were last called.
   */
  let needsNotify = false;

  const display: Display = {
    next(newValue) {
      if (failed || Object.is(newValue, value)) return;
      value = newValue;
      needsNotify = true;
    },
    fail(reason) {
      failed ??= failure(reason);
      needsNotify = true;
    },
    notify() {
      if (!needsNotify) return;
      needsNotify = false;
      // `runApart` rethrows a listener's error in a microtask, so the other listeners still run.
      [...listeners.keys()].forEach(runApart);
    },
  };
  // The source's own feeder takes each value at its commit. If the source has `maxSubs`, that
  // feeder could be waiting in line, and would show values that it is not meant to receive. So use
  // the foreign feeder there, which takes only the values that are delivered to it.
  const feeder =
    (!source.maxSubs && source[ownFeeder]?.(display)) || createForeignFeeder(source, display);

  function read(): unknown {
    const isIdle = listeners.size === 0;
    const end = isIdle ? feeder.end() : failed;
    if (end?.failed) throw end.reason;
    return isIdle ? source.lastEvent : value;
  }

  function subscribe(onChange: () => void, runView?: RunView): () => void {
    // The wrapper keeps two subscriptions apart in the map, even if they pass the same callback.
    const listener = (): void => onChange();
    listeners.set(listener, runView);
    display.runView = runView;
    try {
      if (listeners.size === 1) value = source.lastEvent;
      // Connect for every new listener, and not only for the first. A `takeUntil` or a `cancelAll`
      // may have ended the feeder's subscription. Connecting again then also brings the earlier
      // listeners up to date.
      if (!failed) feeder.connect();
    } catch (error) {
      display.fail(error);
    }
    display.notify();
    return () => {
      if (!listeners.delete(listener)) return;
      // Use the `runView` of a listener that stays. With none, a Vue effect that emits would come
      // to depend on the refs that the view's functions read.
      if (display.runView === runView) [display.runView] = listeners.values();
      if (listeners.size > 0) return;
      value = failed = undefined;
      feeder.disconnect();
    };
  }

  return { read, subscribe };
}
