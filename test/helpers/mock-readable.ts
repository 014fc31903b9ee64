/**
 * A readable that is written by hand. `calls` counts the calls of its `subscribe`.
 * @param replays Decides from the options whether a subscriber gets `lastEvent`.
 */
export function mock(replays = (options) => options?.emitLast) {
  const observers = new Set();
  return {
    observers,
    calls: 0,
    lastEvent: undefined,
    hasLastEvent: false,
    subscribe(observer, options) {
      this.calls++;
      observers.add(observer);
      if (this.hasLastEvent && replays(options)) observer.next(this.lastEvent);
      return { unsubscribe: () => void observers.delete(observer) };
    },
    send(value) {
      Object.assign(this, { lastEvent: value, hasLastEvent: true });
      this.tell('next', value);
      return this;
    },
    tell(method, argument?) {
      for (const observer of [...observers]) observer[method](argument);
    },
  };
}
