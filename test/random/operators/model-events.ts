// Events, groups and views. A consumer reads from an origin, which is an event or an operator:
//   retained()       its history
//   currentEnd()     how it has ended, if it has
//   defaultReplay()  how many values a subscriber gets that asks for nothing
//   line()           what orders its deliveries
//   join(subscriber)
import { COMPLETED, Feed, Line, finishCommit } from './model-core.js';
import { until } from './model-take-until.js';

export class Consumer {
  /** `createView` makes a function from a value of the origin to a list of none or one. */
  constructor(
    public origin,
    public isState,
    public createView = () => (value) => [value],
  ) {}

  get history() {
    return this.origin.retained().flatMap(this.createView());
  }
  get hasLastEvent() {
    return this.history.length > 0;
  }
  get lastEvent() {
    return this.history.at(-1);
  }
  get value() {
    return this.lastEvent;
  }
  get ended() {
    return this.origin.currentEnd() !== undefined;
  }

  through(createStep, isState) {
    return new Consumer(this.origin, isState, () => {
      const [view, step] = [this.createView(), createStep()];
      return (value) => view(value).flatMap(step);
    });
  }

  map(change) {
    return this.through(() => (value) => [change(value)], this.isState);
  }

  filter(test) {
    return this.through(() => (value) => (test(value) ? [value] : []), false);
  }

  distinct(equals) {
    const createStep = () => {
      let passed = [];
      return (value) => (passed.some((last) => equals(last, value)) ? [] : (passed = [value]));
    };
    return this.through(createStep, this.isState);
  }

  takeUntil(stop) {
    return new Consumer(until(this.origin, stop), false, this.createView);
  }

  /** Makes a subscriber that has not joined yet. Without a `replay`, it takes the default. */
  createSubscriber({ next, onReplay = next, end, onCancel }, replay?) {
    const view = this.createView();
    const subscriber = {
      isLive: true,
      cleanUps: [],
      stopChecks: [],
      end,
      onCancel,
      next: (value) => view(value).forEach((each) => next(each)),
      // The whole history goes through the view, since a `distinct` compares with it.
      prepareReplay: (retained) => {
        const [values, count] = [retained.flatMap(view), replay ?? this.origin.defaultReplay()];
        const due = count > 0 ? values.slice(-count) : [];
        return () => due.forEach((value) => subscriber.isLive && onReplay(value));
      },
      cancel: () => subscriber.feed?.cancel(subscriber),
    };
    return subscriber;
  }

  subscribe(
    observer,
    { emitLast, replay = emitLast === undefined ? undefined : Number(emitLast), signal, onCancel },
  ) {
    const end = ({ failed, reason }) => (failed ? observer.error(reason) : observer.complete());
    const subscriber = this.createSubscriber({ next: observer.next, end, onCancel }, replay);
    signal?.addEventListener('abort', subscriber.cancel);
    this.origin.join(subscriber);
    return { cancel: subscriber.cancel };
  }
}

export class SubEvent extends Consumer {
  feed;

  constructor({ retain = 1, emitLast = false, replay = Number(emitLast) } = {}) {
    const feed = new Feed(new Line(), retain);
    const origin = {
      retained: () => feed.values,
      currentEnd: () => feed.end,
      defaultReplay: () => replay,
      line: () => feed.line,
      join: (subscriber) => feed.join(subscriber),
    };
    super(origin, false);
    this.feed = feed;
  }

  get count() {
    return this.feed.subscribers.length;
  }
  emit(value) {
    this.feed.emit(value);
  }
  complete() {
    this.feed.finish(COMPLETED);
  }
  error(reason) {
    this.feed.finish({ failed: true, reason });
  }
  cancelAll() {
    this.feed.cancelAll();
  }
  clearHistory() {
    this.feed.values = this.isState ? this.feed.values.slice(-1) : [];
  }
}

export class StateEvent extends SubEvent {
  constructor(initial) {
    super({ emitLast: true });
    this.isState = true;
    this.emit(initial);
  }
}

export class EventGroup {
  line = new Line();

  constructor(public events: Record<string, SubEvent>) {
    for (const { feed } of Object.values(events)) feed.line = this.line;
  }

  emitAll(values) {
    this.line.run(() => {
      for (const [name, value] of Object.entries(values)) this.events[name].feed.commit(value);
      finishCommit();
    });
  }
}
