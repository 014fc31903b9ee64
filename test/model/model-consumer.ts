// The receive side of the model. A view is an event plus a list of stages.
import { setMaxListeners } from 'node:events';
import { modelIterator } from './model-iterator.js';

const COMPLETED = { failed: false };

export class ModelConsumer {
  constructor(
    public event,
    public stages,
  ) {}

  with(stage) {
    return new ModelConsumer(this.event, [...this.stages, stage]);
  }

  map(fn) {
    return this.with({ start: () => (value) => ({ value: fn(value) }) });
  }

  filter(test) {
    return this.with({ start: () => (value) => (test(value) ? { value } : undefined) });
  }

  distinct(equals = Object.is) {
    const start = (last) => (value) =>
      last && !last.end && equals(last.value, value) ? undefined : (last = { value });
    return this.with({ start });
  }

  takeUntil(stop) {
    return this.with({ stop, start: () => (value) => ({ value }) });
  }

  get stops() {
    return this.stages.flatMap(({ stop }) => stop ?? []);
  }

  get stopped() {
    return this.stops.some((stop) => stop.aborted || (stop.options?.replay && stop.hasLastEvent));
  }

  /** The history after the first `depth` stages, as `{ value }`, or `{ end }` for a throw. */
  items(depth = this.stages.length) {
    let items = this.stopped ? [] : this.event.values().map((value) => ({ value }));
    for (const stage of this.stages.slice(0, depth)) {
      const step = stage.start();
      items = items.flatMap((item) => pass(step, item) ?? []);
    }
    return items;
  }

  getHistory() {
    const items = this.items();
    const thrown = items.findLast((item) => item.end);
    if (thrown) throw thrown.end.reason;
    return items.map((item) => item.value);
  }

  get lastEvent() {
    const last = this.items().at(-1);
    if (last?.end) throw last.end.reason;
    return last?.value;
  }

  get hasLastEvent() {
    return this.lastEvent !== undefined;
  }

  get ended() {
    return this.stopped || this.event.end !== undefined;
  }

  get count() {
    return this.event.subscribers.length;
  }

  iterate(options) {
    return modelIterator(this, options);
  }

  once(observer, options) {
    return this.subscribe(observer, { ...options, once: true });
  }

  subscribe(observer, options = {}) {
    const { event } = this;
    const subscriber = { ...options, observer, live: true, undo: [] };
    const welcome = () => {
      try {
        if (event.isListening(subscriber)) this.welcome(subscriber);
      } catch (error) {
        event.cancel(subscriber);
        throw error;
      }
    };
    const subscription = {
      cancel: () => event.cancel(subscriber),
      get live() {
        return subscriber.live;
      },
    };
    options.onStart?.(subscription);
    event.call(() => event.whileDelivering(welcome), subscriber);
    return subscription;
  }

  welcome(subscriber) {
    const { event } = this;
    const end = this.stopped ? COMPLETED : event.end;
    const waits = !end && event.subscribers.length >= (event.options.maxSubs || Infinity);
    const count = waits ? 0 : (subscriber.replay ?? event.options.replay ?? 0);
    const replay = count === 0 ? [] : this.items().slice(-count);
    const steps = this.stages.map((stage, depth) =>
      stage.start(waits ? undefined : this.items(count === 0 ? depth : depth + 1).at(-1)),
    );
    subscriber.see = (value) => steps.reduce((item, step) => pass(step, item), { value });
    if (!end) this.join(subscriber);
    for (const item of end ? [...replay, { end }] : replay) event.give(subscriber, () => item);
  }

  join(subscriber) {
    const { event } = this;
    const onAbort = (signal, action) => {
      const listener = () => {
        try {
          action();
        } catch (error) {
          queueMicrotask(() => {
            throw error;
          });
        }
      };
      setMaxListeners(Infinity, signal);
      signal.addEventListener('abort', listener);
      subscriber.undo.push(() => signal.removeEventListener('abort', listener));
    };
    const next = () => event.finish(COMPLETED, subscriber);
    const error = (reason) => event.finish({ failed: true, reason }, subscriber);
    event.subscribers.push(subscriber);
    if (subscriber.signal) onAbort(subscriber.signal, () => event.cancel(subscriber));
    for (const stop of this.stops) {
      if (stop instanceof AbortSignal) onAbort(stop, next);
      else subscriber.undo.push(stop.subscribe({ next, error }).cancel);
    }
  }
}

function pass(step, item) {
  try {
    return !item || item.end ? item : step(item.value);
  } catch (reason) {
    return { end: { failed: true, reason } };
  }
}
