/** The model's `iterate`: a subscriber that pairs what arrives with what is asked for. */
export function modelIterator(source, { bufferSize, overflow, ...options }) {
  const state = { buffer: [], reads: [], over: false, failure: undefined, finished: false };

  function answer() {
    if (options.signal?.aborted) {
      Object.assign(state, { buffer: [], over: true, failure: [options.signal.reason] });
    }
    while (state.reads.length > 0 && state.buffer.length > 0) {
      state.reads.shift().resolve({ done: false, value: state.buffer.shift() });
    }
    for (const read of state.over ? state.reads.splice(0) : []) {
      if (state.failure && !state.finished) read.reject(state.failure[0]);
      else read.resolve({ done: true, value: undefined });
      state.finished = true;
    }
  }

  function next(value) {
    state.buffer.push(value);
    answer();
    if (state.buffer.length <= bufferSize) return;
    if (overflow === 'drop-oldest') state.buffer.shift();
    else state.buffer.pop();
    if (overflow !== 'error') return;
    state.failure = [new RangeError()];
    subscription.cancel();
  }

  const observer = { next, error: (reason) => (state.failure = [reason]) };
  const onCancel = () => {
    state.over = true;
    answer();
  };
  let subscription;
  source.subscribe(observer, { ...options, onCancel, onStart: (given) => (subscription = given) });

  return {
    next: () =>
      new Promise((resolve, reject) => {
        state.reads.push({ resolve, reject });
        answer();
      }),
    async return() {
      Object.assign(state, { buffer: [], finished: true });
      subscription.cancel();
      return { done: true, value: undefined };
    },
  };
}
