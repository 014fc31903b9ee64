// What the operators share: "An operator works only while it has subscribers."
import { COMPLETED, Feed, Line } from './model-core.js';
import { Consumer } from './model-events.js';

/** One stretch of an operator's work, from its first subscriber to its last or its end. */
class Run {
  feed;
  isWorking = true;
  cleanUps = [];
  /** What the run has to send once its first subscriber has joined. Until then, it is starting. */
  postponed = [];
  isEnding = false;

  /** `overlapsPrevious` says that subscribers of the previous run are still being told of its end. */
  constructor(
    line,
    public overlapsPrevious,
    public cancelSubscribers,
  ) {
    this.feed = new Feed(line);
  }

  /** Subscribes to an input. Its failure fails the run, and its `cancelAll` cancels the run. */
  follow(input, { next, complete, replay, cancelled = () => this.cancel(), ...extras }) {
    let isExpected = false;
    const end = (how) => {
      isExpected = true;
      if (how.failed) this.finish(how);
      else complete();
    };
    const onCancel = () => isExpected || cancelled();
    const subscriber = input.createSubscriber({ next, end, onCancel, ...extras }, replay);
    const leave = () => {
      isExpected = true;
      subscriber.cancel();
    };
    extras.adapt?.(subscriber);
    this.cleanUps.push(leave);
    return { leave, join: () => this.isWorking && !this.isEnding && input.origin.join(subscriber) };
  }

  send(step) {
    if (this.postponed) this.postponed.push(step);
    else if (this.isWorking) this.feed.line.run(step);
  }

  emit(value) {
    if (!this.isEnding) this.send(() => this.feed.emit(value));
  }

  /** Sets what the first subscriber finds, while the run is starting. */
  startFrom(value) {
    this.feed.values = [value];
  }

  finish(end = COMPLETED) {
    if (this.isEnding) return;
    this.isEnding = true;
    this.send(() => {
      this.feed.finish(end);
      this.stop();
    });
  }

  cancel() {
    this.send(() => {
      this.isWorking = false;
      this.cancelSubscribers();
      this.stop();
    });
  }

  stop() {
    this.isWorking = false;
    for (const cleanUp of this.cleanUps.splice(0)) cleanUp();
  }
}

/** Several inputs have ended if one of them has failed, or all have completed. */
export const jointEnd = (ends) =>
  ends.find((end) => end?.failed) ?? (ends.every(Boolean) ? COMPLETED : undefined);

export const endOfAll = (inputs) => jointEnd(inputs.map(({ origin }) => origin.currentEnd()));

/** `idleValues` and `idleEnd` answer reads while there is no subscriber. `start` begins a run. */
export function operator({ isState = false, defaultReplay, idleValues, idleEnd, start }) {
  const line = new Line();
  const runs = [];
  const isRunning = () => runs.some((run) => run.postponed || run.feed.subscribers.length > 0);
  const origin = {
    retained: () => (isRunning() ? runs.at(-1).feed.values : idleValues()),
    currentEnd: () => (isRunning() ? runs.at(-1).feed.end : idleEnd()),
    defaultReplay: () => defaultReplay(isRunning()),
    line: () => line,
    join(subscriber) {
      const newest = runs.at(-1);
      if (newest?.isWorking && !newest.feed.end) return newest.feed.join(subscriber);
      // An input's `cancelAll` also cancels those who still wait for the end of an earlier run.
      const run = new Run(line, isRunning(), () => runs.forEach(({ feed }) => feed.cancelAll()));
      runs.push(run);
      // A subscriber that is still being told of an earlier run's end keeps the newest run working.
      run.feed.onEmpty = () =>
        !runs.at(-1).postponed &&
        runs.every(({ feed }) => feed.subscribers.length === 0) &&
        runs.at(-1).stop();
      // The end of the previous run may still be waiting, and must not hold this run's end back.
      run.cleanUps.push(() => newest?.stop());
      // The start is no delivery. So if it makes the previous run's end due, that end is sent at once.
      start(run);
      line.run(() => {
        // The first subscriber replays what the run starts from, and gets the rest as it is sent.
        run.feed.join(subscriber, () => {
          const steps = run.postponed;
          run.postponed = undefined;
          for (const step of steps) run.send(step);
        });
      });
    },
  };
  return new Consumer(origin, isState);
}
