import { expect } from 'chai';
import { getEventListeners } from 'node:events';
import { setImmediate } from 'node:timers/promises';

export function noop() {}

export function thrower(error) {
  return () => {
    throw error;
  };
}

/** What `action` throws. Unlike chai's `throw`, it can tell a thrown `undefined` from none. */
export function thrownBy(action) {
  try {
    action();
  } catch (error) {
    return error;
  }
  return expect.fail('Nothing was thrown.');
}

export function rejectionOf(promise) {
  return promise.then(
    (value) => expect.fail(`Resolved with ${value}.`),
    (reason) => reason,
  );
}

/** An observer that writes all that it gets to `log`. */
export function observerInto(log) {
  return {
    next: (value) => void log.push(value),
    error: (reason) => void log.push(`error: ${reason?.message ?? reason}`),
    complete: () => void log.push('complete'),
  };
}

/** Subscribes, and returns the growing list of what arrives. */
export function record(source, options?) {
  const log = [];
  source.subscribe(observerInto(log), options);
  return log;
}

/** All that is left to read, and then how it ended. */
export async function drain(iterable) {
  const log = [];
  try {
    for await (const value of iterable) log.push(value);
    return [...log, 'done'];
  } catch (error) {
    return [...log, `threw ${error}`];
  }
}

/** Makes subscribers that log "A1", "B1" and so on, and then run `reactions[value]`. */
export function tracer() {
  const log = [];
  const as =
    (name, reactions = {}) =>
    (value) => {
      log.push(`${name}${value}`);
      reactions[value]?.();
    };
  return { log, as, trace: () => log.join(' ') };
}

export function emitAll(event, ...values) {
  for (const value of values) event.emit(value);
  return event;
}

export function abortListeners(signal) {
  return getEventListeners(signal, 'abort').length;
}

export function nextTurn() {
  return setImmediate();
}

/** Needs `--no-concurrent-recompilation`, or V8's compiler thread may be holding a closure. */
export async function isCollected(weakRef) {
  // A WeakRef holds its target until the turn that last touched it is over.
  await nextTurn();
  globalThis.gc();
  return weakRef.deref() === undefined;
}

/** Like `isCollected` for each of `weakRefs`, with one garbage collection for all. */
export async function areCollected(weakRefs) {
  await isCollected(weakRefs[0]);
  return weakRefs.map((weakRef) => weakRef.deref() === undefined);
}

/** Hands a fresh object to `use` and returns a WeakRef to it. */
export function weakly(use, target: object = {}) {
  use(target);
  return new WeakRef(target);
}

/** The reasons of the rejections that nobody handled while `action` ran. */
export async function unhandledRejections(action) {
  const reasons = [];
  const listeners = process.listeners('unhandledRejection');
  process.removeAllListeners('unhandledRejection').on('unhandledRejection', (r) => reasons.push(r));
  try {
    await action();
    await nextTurn();
  } finally {
    process.removeAllListeners('unhandledRejection');
    for (const listener of listeners) process.on('unhandledRejection', listener);
  }
  return reasons;
}

/** One test for each `[call, error class, message]`. */
export function itRejects(cases) {
  for (const [call, Kind, message] of cases) {
    it(`${String(call).replace(/\(0, \w+\.(\w+)\)|\w+_js_\d\./g, '$1')} throws`, () => {
      const error = thrownBy(call);
      expect(error).to.be.instanceOf(Kind);
      expect(error.message).to.equal(message);
    });
  }
}
