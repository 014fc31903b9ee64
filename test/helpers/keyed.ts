/** Returns a keyed event whose starts and stops are written to `log`, as "+a" and "-a". */
export function loggedKeys(KeyedEvent, { onStart, onStop, ...options } = {}) {
  const log = [];
  const keyed = new KeyedEvent({
    ...options,
    start(key) {
      log.push(`+${key}`);
      onStart?.(key);
      return () => {
        onStop?.(key);
        log.push(`-${key}`);
      };
    },
  });
  return { keyed, log };
}
