// The rules of docs/ordering.md, written for obviousness: arrays, copies and no fast paths.
import { ModelConsumer } from './model-consumer.js';

export class ModelEvent extends ModelConsumer {
  retained = [];
  subscribers = [];
  /** Emits that wait for their commit. */
  deferred = [];
  /** Committed emits and ends, in order. */
  line = [];
  microtasks = new Set();
  errors = [];
  openCalls = 0;
  delivering = false;
  flushWanted = false;
  end = undefined;

  constructor(public options = {}) {
    super(undefined, []);
    this.event = this;
  }

  emit(value, options = {}) {
    if (this.end) return;
    this.call(() => {
      this.deferred.push({ value, ...options, served: 0 });
      if ((options.schedule ?? 'sync') === 'sync') this.pushThrough();
      else this.bookMicrotask();
    });
  }

  complete() {
    this.finish({ failed: false });
  }

  error(reason) {
    this.finish({ failed: true, reason });
  }

  clearHistory() {
    this.retained = [];
  }

  cancelAll() {
    const all = this.subscribers;
    this.subscribers = [];
    for (const subscriber of all) subscriber.live = false;
    this.call(() => all.forEach((subscriber) => this.afterCancel(subscriber)));
    return all.length;
  }

  values() {
    const { retain = 1, maxAge = Infinity, now = () => 0 } = this.options;
    const kept = this.retained.slice(Math.max(0, this.retained.length - retain));
    return kept.filter(({ time }) => now() - time < maxAge).map(({ value }) => value);
  }

  /** Wraps every public call: T3 before it returns, and T6 if it is the outermost. */
  call(body, newcomer?) {
    this.openCalls++;
    try {
      body();
    } finally {
      if (!this.delivering && this.flushWanted) {
        this.whileDelivering(() => {
          while (this.line.length > 0) this.serveFirstInLine(Infinity);
        });
        this.flushWanted = false;
      }
      if (--this.openCalls === 0) this.throwErrors(newcomer);
    }
  }

  throwErrors(newcomer) {
    const all = this.errors.splice(0);
    const own = all.find(({ atEndOf }) => newcomer && atEndOf === newcomer);
    const distinct = [...new Set(all.filter((each) => each !== own).map(({ error }) => error))];
    const throwOthers = () => {
      throw distinct.length === 1 ? distinct[0] : new AggregateError(distinct);
    };
    if (distinct.length > 0 && newcomer) queueMicrotask(throwOthers);
    else if (distinct.length > 0) throwOthers();
    if (own) throw own.error;
  }

  whileDelivering(body) {
    const before = this.delivering;
    this.delivering = true;
    try {
      body();
    } finally {
      this.delivering = before;
    }
  }

  attempt(body, atEndOf?) {
    try {
      body();
    } catch (error) {
      this.errors.push({ error, atEndOf });
    }
  }

  commit() {
    const emit = this.deferred.shift();
    this.retained.push({ value: emit.value, time: this.options.now?.() ?? 0 });
    this.line.push({ ...emit, audience: [...this.subscribers] });
  }

  pushThrough() {
    while (this.deferred.length > 0) this.commit();
    this.microtasks.clear();
    this.flushWanted = true;
  }

  bookMicrotask() {
    const work = () => {
      if (this.line.length === 0) this.commit();
      const done = this.serveFirstInLine(this.line[0].schedule === 'async' ? 1 : Infinity);
      if (!done && !this.flushWanted) this.bookMicrotask();
    };
    this.microtasks.add(work);
    queueMicrotask(
      () => this.microtasks.delete(work) && this.call(() => this.whileDelivering(work)),
    );
  }

  finish(end, only?) {
    if (this.end) return;
    if (!only) this.end = end;
    this.call(() => {
      this.pushThrough();
      this.line.push({ end, only });
    });
  }

  /** Returns whether that item is done, after at most `most` subscribers. */
  serveFirstInLine(most) {
    const item = this.line[0];
    if (item.end) {
      for (const subscriber of item.only ? [item.only] : [...this.subscribers]) {
        this.attempt(() => this.give(subscriber, () => item), subscriber);
      }
    } else {
      const live = (list) => list.filter((subscriber) => subscriber.live);
      item.waiting ??= live(item.audience).slice(0, this.options.maxSubs || Infinity);
      for (const subscriber of (item.waiting = live(item.waiting)).splice(0, most)) {
        if (this.isListening(subscriber)) item.served++;
        this.attempt(() => this.give(subscriber, () => subscriber.see(item.value), item.onError));
      }
      if (live(item.waiting).length > 0) return false;
      this.attempt(() => item.onFinished?.(item.served));
    }
    this.line.shift();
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
    this.call(() => this.afterCancel(subscriber));
    return true;
  }

  afterCancel(subscriber) {
    for (const undo of subscriber.undo) this.attempt(undo);
    this.attempt(() => subscriber.onCancel?.());
  }
}
