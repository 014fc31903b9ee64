/** Replaces the global timers. It is much cheaper to install than a full fake clock. */
export function installClock() {
  const real = { setTimeout, clearTimeout };
  let [now, timers] = [0, []];
  const clear = (timer) => void (timers = timers.filter((each) => each !== timer));
  const set = (task, ms) => {
    const timer = { task, due: now + ms };
    timers = [...timers, timer].sort((a, b) => a.due - b.due);
    return timer;
  };
  Object.assign(globalThis, { setTimeout: set, clearTimeout: clear });
  return {
    hasTimers: () => timers.length > 0,
    tick(ms) {
      const until = now + ms;
      while (timers[0]?.due <= until) {
        const timer = timers.shift();
        now = timer.due;
        timer.task();
      }
      now = until;
    },
    uninstall: () => Object.assign(globalThis, real),
  };
}
