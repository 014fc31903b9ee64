// What one event has in the model: its history and its subscribers.
import { COMPLETED, ModelConsumer } from './model-consumer.js';
import { ModelOrder } from './model-order.js';

export class ModelEvent extends ModelConsumer {
  retained = [];
  subscribers = [];
  /** Those who came after the end, and so are not counted. */
  late = [];
  order = new ModelOrder();
  end = undefined;

  constructor(public options = {}) {
    super(undefined, []);
    this.event = this;
  }

  emit(value, options = {}) {
    if (this.end) return;
    const { order } = this;
    order.call(() => {
      this.noticeAborts();
      order.append({ event: this, value, ...options, served: 0 });
      if ((options.schedule ?? 'sync') === 'sync') order.pushThrough();
      else order.bookMicrotask();
    });
  }

  complete() {
    this.finish(COMPLETED);
  }

  error(reason) {
    this.finish({ failed: true, reason });
  }

  clearHistory() {
    this.retained = [];
  }

  cancelAll() {
    const all = [...this.subscribers, ...this.late.filter(({ live }) => live)];
    this.subscribers = [];
    for (const subscriber of all) subscriber.live = false;
    this.order.call(() => all.forEach((subscriber) => this.afterCancel(subscriber)));
    return all.length;
  }

  values() {
    const { retain = 1, maxAge = Infinity, now = () => 0 } = this.options;
    const kept = this.retained.slice(Math.max(0, this.retained.length - retain));
    return kept.filter(({ time }) => now() - time < maxAge).map(({ value }) => value);
  }

  /** A view that takes until a signal ends ahead of every call that follows the abort. */
  noticeAborts(only?) {
    for (const subscriber of only ? [only] : this.subscribers) {
      if (subscriber.stopSignals.some(({ aborted }) => aborted)) {
        subscriber.stopSignals = [];
        this.order.append({ event: this, end: COMPLETED, only: subscriber });
      }
    }
  }

  commit(item) {
    this.retained.push({ value: item.value, time: this.options.now?.() ?? 0 });
    item.audience = [...this.subscribers];
    for (const subscriber of item.audience) subscriber.onCommit?.(item.value);
  }

  finish(end) {
    if (this.end) return;
    this.order.call(() => {
      this.noticeAborts();
      this.end = end;
      this.order.append({ event: this, end });
      this.order.pushThrough();
    });
  }

  serveEnd(item) {
    for (const subscriber of item.only ? [item.only] : [...this.subscribers]) {
      this.order.attempt(() => this.give(subscriber, () => item), subscriber);
    }
  }

  /** Returns whether the emit is done, after at most `most` subscribers. */
  serveEmit(item, most) {
    const live = (list) => list.filter((subscriber) => subscriber.live);
    item.waiting ??= live(item.audience).slice(0, this.options.maxSubs || Infinity);
    for (const subscriber of (item.waiting = live(item.waiting)).splice(0, most)) {
      if (this.isListening(subscriber)) item.served++;
      this.order.attempt(() =>
        this.give(subscriber, () => subscriber.see(item.value), item.onError),
      );
    }
    if (live(item.waiting).length > 0) return false;
    this.order.attempt(() => item.onFinished?.(item.served));
    return true;
  }

  isListening(subscriber) {
    if (subscriber.signal?.aborted) this.cancel(subscriber);
    return subscriber.live;
  }

  /** `getItem` gives `{ value }`, `{ end }` or nothing. Throws what no handler takes. */
  give(subscriber, getItem, onError = this.options.onError) {
    if (!this.isListening(subscriber)) return;
    const [item, { observer }] = [getItem(), subscriber];
    try {
      if (item?.end) this.giveEnd(subscriber, item.end);
      else if (item) {
        if (subscriber.once) this.cancel(subscriber);
        observer.next(item.value);
      }
    } catch (error) {
      if (!onError) throw error;
      onError(error, subscriber.name);
    }
  }

  giveEnd(subscriber, { failed, reason }) {
    const { observer } = subscriber;
    try {
      if (!failed) observer.complete?.();
      else if (observer.error) observer.error(reason);
      else throw reason;
    } finally {
      this.cancel(subscriber);
    }
  }

  cancel(subscriber) {
    if (!subscriber.live) return false;
    subscriber.live = false;
    this.subscribers = this.subscribers.filter((each) => each !== subscriber);
    this.order.call(() => this.afterCancel(subscriber));
    return true;
  }

  afterCancel(subscriber) {
    for (const undo of subscriber.undo) this.order.attempt(undo);
    this.order.attempt(() => subscriber.onCancel?.());
  }
}
