// What the React hook and the Vue hook share.
import { failure, type Failure } from '../core/outcome.js';
import { isProxyOfEvent, isReadable, type Readable } from '../foreign/readables.js';
import { reject } from '../support/checks.js';
import { runApart } from '../support/host.js';
import { ownFeeder, type Display, type Feeder, type RunView } from './feeder.js';
import { createForeignFeeder } from './foreign-feeder.js';

/** A source's value as a UI needs it: while a component listens, every change is announced. */
export interface ShownValue {
  /** Returns the value, or throws the reason if the source has failed. */
  read(): unknown;
  /** Returns the function that unsubscribes. */
  subscribe(onChange: () => void, runView?: RunView): () => void;
}

type Source = Readable & { [ownFeeder]?(display: Display): Feeder };

const shownValues = new WeakMap<object, ShownValue>();

/** All components that show one source share one `ShownValue`, so that they agree. */
export function shownValueOf(source: object): ShownValue {
  if (!shownValues.has(source)) {
    if (!isReadable(source)) reject('source', 'an event or a consumer', source);
    if (isProxyOfEvent(source)) throw new TypeError('Invalid "source". It may be a proxy.');
    shownValues.set(source, createShownValue(source));
  }
  return shownValues.get(source)!;
}

function createShownValue(source: Source): ShownValue {
  const listeners = new Set<() => void>();
  let value: unknown;
  let failed: Failure | undefined;
  /** Whether the value has changed, or the source has failed, since the listeners were last called. */
  let needsNotify = false;

  const display: Display = {
    next(newValue) {
      if (failed !== undefined || Object.is(newValue, value)) return;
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
      // A listener that throws must not keep the change from the other components.
      [...listeners].forEach(runApart);
    },
  };
  // With `maxSubs`, a commit does not mean that this subscriber will get the value.
  const feeder =
    (!source.maxSubs && source[ownFeeder]?.(display)) || createForeignFeeder(source, display);

  function read(): unknown {
    const isIdle = listeners.size === 0;
    const end = isIdle ? feeder.end() : failed;
    if (end?.failed) throw end.reason;
    return isIdle ? source.lastEvent : value;
  }

  function subscribe(onChange: () => void, runView?: RunView): () => void {
    // The wrapper gives each subscription its own place in the set, even if two share a callback.
    const listener = (): void => onChange();
    listeners.add(listener);
    display.runView = runView;
    try {
      if (listeners.size === 1) value = source.lastEvent;
      // A `takeUntil` or a `cancelAll` may have ended the subscription of the earlier components.
      // Connecting again brings them up to date too.
      if (failed === undefined) feeder.connect();
    } catch (error) {
      display.fail(error);
    }
    display.notify();
    return () => {
      if (display.runView === runView) display.runView = undefined;
      if (!listeners.delete(listener) || listeners.size > 0) return;
      value = failed = undefined;
      feeder.disconnect();
    };
  }

  return { read, subscribe };
}
