// What one event has in the model: its history and its subscribers.
import { COMPLETED, ModelConsumer } from './model-consumer.js';
import { ModelOrder } from './model-order.js';

let commits = 0;

export class ModelEvent extends ModelConsumer {
  retained = [];
  subscribers = [];
  /** Those who came after the end, and so are not counted. */
  late = [];
  order = new ModelOrder();
  end = undefined;
  group = undefined;
  key = undefined;

  constructor(public options = {}) {
    super(undefined, []);
    this.event = this;
  }

  emit(value, options = {}) {
    if (this.end) return;
    const { order } = this;
    order.call(() => {
      this.noticeAborts();
      order.append({ event: this, value, ...options });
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

  /** All that an end or a `cancelAll` reaches. */
  parts() {
    return [this];
  }

  cancelAll() {
    const all = this.parts().flatMap((part) => [
      ...part.subscribers.splice(0),
      ...part.late.filter(({ live }) => live),
    ]);
    for (const subscriber of all) subscriber.live = false;
    this.order.call(() => all.forEach((subscriber) => this.afterCancel(subscriber)));
    return all.length;
  }

  kept() {
    const { retain = 1, maxAge = Infinity, now = () => 0 } = this.options;
    const newest = this.retained.slice(Math.max(0, this.retained.length - retain));
    return newest.filter(({ time }) => now() - time < maxAge);
  }

  values() {
    return this.kept().map(({ value }) => value);
  }

  /** A view that takes until a signal ends ahead of every call that follows the abort. */
  noticeAborts(only?) {
    for (const subscriber of only ? [only] : this.subscribers) {
      if (subscriber.stopSignals.some(({ aborted }) => aborted)) {
        subscriber.stopSignals = [];
        this.order.append({ event: this, end: COMPLETED, only: subscriber });
      }
    }
    if (!only) this.group?.noticeAborts();
  }

  commit(item) {
    const { value } = item;
    this.retained.push({ value, time: this.options.now?.() ?? 0, place: ++commits });
    item.own = { event: this, value, audience: [...this.subscribers], served: 0 };
    item.rounds = [item.own];
    if (this.group) {
      const audience = [...this.group.subscribers];
      item.rounds.push({ event: this.group, value: { name: this.key, data: value }, audience });
    }
    for (const round of item.rounds) {
      for (const subscriber of round.audience) subscriber.onCommit?.(round.value);
    }
  }

  finish(end) {
    if (this.end) return;
    const open = this.parts().filter((part) => !part.end);
    this.order.call(() => {
      for (const part of open) part.noticeAborts();
      for (const part of open) part.end = end;
      for (const part of open) this.order.append({ event: part, end });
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
    const unfinished = () => item.rounds.find((round) => round.event.waitingIn(round).length > 0);
    for (let round = unfinished(); round; round = unfinished()) {
      if (most-- === 0) return false;
      const [{ event, value }, subscriber] = [round, round.waiting.shift()];
      if (event.isListening(subscriber)) round.served++;
      this.order.attempt(() => event.give(subscriber, () => subscriber.see(value), item.onError));
    }
    this.order.attempt(() => item.onFinished?.(item.own.served));
    return true;
  }

  waitingIn(round) {
    const live = (list) => list.filter((subscriber) => subscriber.live);
    round.waiting ??= live(round.audience).slice(0, this.options.maxSubs || Infinity);
    return (round.waiting = live(round.waiting));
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
