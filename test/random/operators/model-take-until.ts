// `takeUntil` as docs/deriving.md describes it. A stop is a signal, or an event with no view.
import { COMPLETED, Feed, stopsAfterCommit, finishCommit } from './model-core.js';

/** Puts an end for one subscriber into its source's sequence. Later values pass it by. */
function commitStop(subscriber, end) {
  if (subscriber.isLive && !subscriber.ownEnd) subscriber.feed.commitEndFor([subscriber], end);
}

function stopNow(subscriber, end) {
  subscriber.feed.line.run(() => {
    commitStop(subscriber, end);
    finishCommit();
  });
}

function watchSignal(signal, subscriber) {
  // An earlier abort listener may cause an emit, which comes after the stop.
  subscriber.stopChecks.push(() => signal.aborted && commitStop(subscriber, COMPLETED));
  signal.addEventListener('abort', () => stopNow(subscriber, COMPLETED));
}

function watchEvent(stop, subscriber) {
  const isInSameGroup = stop.feed.line === subscriber.feed.line;
  const listener = stop.createSubscriber({
    next: () => stopNow(subscriber, COMPLETED),
    end: (end) => end.failed && stopNow(subscriber, end),
    onCancel: () => subscriber.feed.line.run(),
  });
  // Only a plain event outside the source's group is heard of as late as its delivery.
  if (isInSameGroup || stop.origin.defaultReplay() > 0) {
    listener.onCommit = () => stopsAfterCommit.push(() => commitStop(subscriber, COMPLETED));
  }
  if (isInSameGroup)
    listener.onCommitEnd = (end) =>
      end.failed && stopsAfterCommit.push(() => commitStop(subscriber, end));
  stop.origin.join(listener);
  subscriber.cleanUps.push(listener.cancel);
}

/** Wraps the origin of a view. */
export function until(origin, stop) {
  const isSignal = stop instanceof AbortSignal;
  const hasStoppedForGood = () =>
    isSignal ? stop.aborted : stop.origin.defaultReplay() > 0 && stop.hasLastEvent;
  const subscribers = [];
  const isAnyoneGoingOn = () =>
    !isSignal && subscribers.some(({ isLive, ownEnd }) => isLive && !ownEnd);
  // A late subscriber of a view that has stopped does not start the source.
  const stopped = new Feed(origin.line());
  stopped.end = COMPLETED;
  return {
    retained: () => (hasStoppedForGood() ? [] : origin.retained()),
    currentEnd: () => (hasStoppedForGood() && !isAnyoneGoingOn() ? COMPLETED : origin.currentEnd()),
    defaultReplay: origin.defaultReplay,
    line: origin.line,
    join(subscriber) {
      if (hasStoppedForGood()) return stopped.join(subscriber);
      subscribers.push(subscriber);
      const { prepareReplay } = subscriber;
      subscriber.prepareReplay = (retained) => {
        const replay = prepareReplay(retained);
        if (!subscriber.feed.end) (isSignal ? watchSignal : watchEvent)(stop, subscriber);
        return replay;
      };
      origin.join(subscriber);
    },
  };
}
