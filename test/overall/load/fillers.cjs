// Ways to make one event hold `count` items, shared by the load tests and the benchmark.
// Each calls `whenFull` at the peak, takes the items out again, and returns how many it found.
module.exports = (SubEvent) => ({
  subscribers(count, whenFull) {
    const event = new SubEvent();
    let calls = 0;
    const listener = () => void calls++;
    const subscriptions = Array.from({ length: count }, () => event.subscribe(listener));
    whenFull();
    event.emit(1);
    for (const subscription of subscriptions) subscription.cancel();
    return calls - event.count;
  },

  'retained events'(count, whenFull) {
    const event = new SubEvent({ retain: Infinity });
    let calls = 0;
    for (let n = 0; n < count; n++) event.emit(n);
    whenFull();
    event.subscribe((n) => void (n === calls && calls++), { replay: true });
    return calls;
  },

  'queued emits'(count, whenFull) {
    const event = new SubEvent();
    let calls = 0;
    event.once(() => {
      event.subscribe((n) => void (n === calls && calls++));
      for (let n = 0; n < count; n++) event.emit(n);
      whenFull();
    });
    event.emit(-1);
    return calls;
  },

  async 'buffered items'(count, whenFull) {
    const event = new SubEvent();
    const iterator = event.iterate();
    let calls = 0;
    for (let n = 0; n < count; n++) event.emit(n);
    whenFull();
    event.complete();
    for await (const n of iterator) if (n === calls) calls++;
    return calls;
  },
});
