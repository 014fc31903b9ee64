// The receive side of the model. A view is an event plus a list of stages.
import { setMaxListeners } from 'node:events';
import { modelIterator } from './model-iterator.js';

export const COMPLETED = { failed: false };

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
    let forGood = false;
    const stopped = () => (forGood ||= stop instanceof AbortSignal ? stop.aborted : stop.hasFired);
    return this.with({ stop, stopped, running: new Set(), start: () => (value) => ({ value }) });
  }

  /** Whether a subscriber with the event's defaults would be replayed a value. */
  get hasFired() {
    const { replay } = this.event.options;
    return (
      replay > 0 &&
      this.items()
        .slice(-replay)
        .some((item) => !item.end)
    );
  }

  get stopped() {
    return this.stages.some((stage) => stage.stopped?.());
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
    const hasEnded = ({ stopped, running }) => stopped?.() && ![...running].some((it) => it.live);
    return this.stages.some(hasEnded) || this.event.end !== undefined;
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
    const subscriber = { ...options, observer, live: true, undo: [], stopSignals: [] };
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
    event.order.call(() => event.order.whileDelivering(welcome), subscriber);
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
    if (end) event.late.push(subscriber);
    else this.join(subscriber);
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
    event.subscribers.push(subscriber);
    if (subscriber.signal) onAbort(subscriber.signal, () => event.cancel(subscriber));
    for (const stage of this.stages.filter(({ stop }) => stop)) {
      if (stage.stop instanceof AbortSignal) {
        subscriber.stopSignals.push(stage.stop);
        const stop = () => event.noticeAborts(subscriber);
        onAbort(stage.stop, () => event.order.call(stop));
      } else {
        const { cancel } = this.subscribeToStop(subscriber, stage);
        if (subscriber.live) subscriber.undo.push(cancel);
        else cancel();
      }
    }
  }

  subscribeToStop(subscriber, { stop, stopped, running }) {
    const { event } = this;
    const { order } = event;
    running.add(subscriber);
    const endItem = (end) => {
      running.delete(subscriber);
      return { event, end, only: subscriber };
    };
    const stopWith = (end) => order.call(() => (stopped(), order.append(endItem(end))));
    const onCommit = (value) => {
      const item = stop.stages.reduce((each, stage) => pass(stage.start(), each), { value });
      const forGood = item && stopped();
      if (item && stop.event.order === order) order.line.push(endItem(COMPLETED));
      else if (forGood) order.append(endItem(COMPLETED));
    };
    const onEndCommit = (end) =>
      end.failed && stop.event.order === order && order.line.push(endItem(end));
    return stop.subscribe(
      { next: () => stopWith(COMPLETED), error: (reason) => stopWith({ failed: true, reason }) },
      { onCommit, onEndCommit, onCancel: () => order.call(() => {}) },
    );
  }
}

function pass(step, item) {
  try {
    return !item || item.end ? item : step(item.value);
  } catch (reason) {
    return { end: { failed: true, reason } };
  }
}
