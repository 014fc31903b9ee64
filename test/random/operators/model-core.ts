// The ordering rules, as far as the operators need them, with no care for speed.

export const COMPLETED = { failed: false };

/** The deliveries of one event or group. A closed delivery makes all later ones wait too. */
export class Line {
  deliveries = [];
  isBusy = false;

  /** Runs `action`, and then the waiting deliveries, unless an outer call will do so. */
  run(action = () => {}) {
    if (this.isBusy) return action();
    this.isBusy = true;
    action();
    while (this.deliveries[0]?.gate.isOpen) this.deliveries.shift().deliver();
    this.isBusy = false;
  }

  add(deliver, gate = { isOpen: true }) {
    this.deliveries.push({ deliver, gate });
  }
}

/** The runs of `combine` whose inputs have changed in the commit that is under way. */
export const staleCombines = new Set();

/** What each `takeUntil` has to do whose stop has fired in the commit that is under way. */
export const stopsAfterCommit = [];

/** Updates each `combine` once. The older come first, since a node is made after its inputs. */
export function finishCommit() {
  while (staleCombines.size > 0) {
    const [oldest] = [...staleCombines].sort((a, b) => a.serial - b.serial);
    staleCombines.delete(oldest);
    oldest.update();
  }
}

/** A history, a list of subscribers and an end. An end is `{ failed, reason }`. */
export class Feed {
  values = [];
  subscribers = [];
  end = undefined;
  onEmpty = () => {};

  constructor(
    public line = new Line(),
    public retain = 1,
  ) {}

  checkStops() {
    for (const check of this.subscribers.flatMap(({ stopChecks }) => stopChecks)) check();
  }

  commit(value, gate?) {
    if (this.end) return;
    this.checkStops();
    this.values = [...this.values, value].slice(-this.retain);
    const audience = this.subscribers.filter(({ ownEnd }) => !ownEnd);
    for (const subscriber of audience) subscriber.onCommit?.(value);
    this.line.add(() => audience.forEach((each) => each.isLive && each.next(value)), gate);
    for (const stop of stopsAfterCommit.splice(0)) stop();
  }

  emit(value) {
    this.line.run(() => {
      this.commit(value);
      finishCommit();
    });
  }

  commitEnd(end, gate?) {
    if (this.end) return;
    this.checkStops();
    this.end = end;
    this.commitEndFor(this.subscribers, end, gate);
  }

  commitEndFor(subscribers, end, gate?) {
    const audience = subscribers.filter(({ ownEnd }) => !ownEnd);
    for (const subscriber of audience) {
      subscriber.ownEnd = end;
      subscriber.onCommitEnd?.(end);
    }
    this.line.add(() => audience.forEach((each) => this.serveEnd(each)), gate);
    for (const stop of stopsAfterCommit.splice(0)) stop();
  }

  finish(end) {
    this.line.run(() => {
      this.commitEnd(end);
      finishCommit();
    });
  }

  serveEnd(subscriber) {
    if (subscriber.isLive) subscriber.end(subscriber.ownEnd ?? this.end);
    this.cancel(subscriber);
  }

  join(subscriber, onJoined = () => {}) {
    this.line.run(() => {
      const isLate = this.end !== undefined;
      subscriber.feed = this;
      this.subscribers.push(subscriber);
      const replay = subscriber.prepareReplay(this.values);
      onJoined();
      replay();
      if (isLate) this.serveEnd(subscriber);
    });
  }

  cancel(...leavers) {
    const live = leavers.filter(({ isLive }) => isLive);
    if (live.length === 0) return;
    this.line.run(() => {
      for (const subscriber of live) subscriber.isLive = false;
      this.subscribers = this.subscribers.filter(({ isLive }) => isLive);
      for (const { cleanUps } of live) cleanUps.forEach((cleanUp) => cleanUp());
      if (this.subscribers.length === 0) this.onEmpty();
      for (const subscriber of live) subscriber.onCancel?.();
    });
  }

  cancelAll() {
    this.cancel(...this.subscribers);
  }
}
