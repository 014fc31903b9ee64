// Gives the Hermes command line the globals that React Native gives an app, and no others. The
// console and `ErrorUtils` come from React Native's own polyfills, and `AbortController` from the
// package that React Native uses. Its timers are native code, so a loop stands in for them here.
import { AbortController, AbortSignal } from 'abort-controller/dist/abort-controller';

const immediates = [];
const timers = new Map();
let lastId = 0;
let now = 0;

function addTimer(task, ms, repeats) {
  timers.set(++lastId, { task, ms, repeats, due: now + ms });
  return lastId;
}

Object.assign(globalThis, {
  window: globalThis,
  self: globalThis,
  AbortController,
  AbortSignal,
  // The promises of Hermes run on `setImmediate`, which is a microtask in React Native.
  setImmediate: (task) => immediates.push(task),
  queueMicrotask: (task) => void immediates.push(task),
  setTimeout: (task, ms = 0) => addTimer(task, ms, false),
  setInterval: (task, ms) => addTimer(task, ms, true),
  clearTimeout: (id) => void timers.delete(id),
  clearInterval: (id) => void timers.delete(id),
});

/** Runs microtasks and timers until none is left. The clock jumps to each timer that is next. */
export function runEventLoop() {
  const { ErrorUtils } = globalThis;
  for (;;) {
    while (immediates.length > 0) ErrorUtils.applyWithGuard(immediates.shift());
    if (timers.size === 0) return;
    const [id, timer] = [...timers].reduce((a, b) => (b[1].due < a[1].due ? b : a));
    now = timer.due;
    if (timer.repeats) timer.due += timer.ms;
    else timers.delete(id);
    ErrorUtils.applyWithGuard(timer.task);
  }
}
