// Adds a subscriber to a feed, in four steps: run the feed's `onSubscribe` hook, take a snapshot of
// the values to replay, link the subscriber into the feed's array, and replay the snapshot. All
// four steps happen inside the call of `subscribe` (T4). The subscriber that is joining is called
// the newcomer.
import { onAbort } from '../support/abort.js';
import { cancel, detailsOf, isListening, latecomers, remove, whenCancelled } from './cancel.js';
import { callEnd, serveEnd } from './end.js';
import { handleOrThrow, handleRejection } from './errors.js';
import { isLive, type Callback, type Feed, type Subscriber } from './feed.js';
import { isFull } from './max-subs.js';
import { failure, type End } from './outcome.js';
import { endOf, type Replay, type Source, type Start, type View } from './source.js';

const NO_REPLAY: Replay = { values: [] };

let onLinked: ((feed: Feed, subscriber: Subscriber) => void) | undefined;

/** Lets a debugging tool see every subscriber that is linked to any feed. */
export function observeLinks(observer: typeof onLinked): void {
  onLinked = observer;
}

/**
 * Adds `newcomer` to the source. If the newcomer's own replay or end, or the `onSubscribe` or
 * `onCount` hook, causes an unhandled error, the newcomer is cancelled and the error is thrown.
 * Errors of other subscribers are never thrown here (T6).
 * @param replayCount How many retained values to replay. If `undefined`, the feed's default
 * applies.
 */
export function join(source: Source, newcomer: Subscriber, replayCount: number | undefined): void {
  const { feed } = source;
  if (feed.settings.onSubscribe !== undefined) runSubscribeHook(source, newcomer);
  feed.dispatcher.admit(linkAndReplay, source, newcomer, replayCount);
}

/**
 * Links `newcomer` and gives it its replay early, while its `join` is still running the
 * `onSubscribe` hook of `source`. Here `newcomer` is an operator's subscription, and `source` is
 * that operator's input.
 *
 * Suppose that the input's hook subscribes a callback to the operator, and then emits on the input.
 * The callback receives that value only if the operator is linked to the input by then.
 */
export function joinFromHook(source: Source, newcomer: Subscriber, replayCount?: number): void {
  const { feed } = source;
  // The input can itself be an operator that is still subscribing to its own inputs. An operator's
  // `onSubscribe` setting is our own code, not a user's hook. Called during the start, it runs
  // `Run.joinInputs`, which makes the remaining subscriptions now.
  if (feed.isDerived) feed.settings.onSubscribe!(feed, detailsOf(newcomer));
  if (newcomer.linked || latecomers.has(newcomer)) return;
  feed.dispatcher.admit(linkAndReplay, source, newcomer, replayCount);
}

/**
 * Implements `once`: the subscriber is cancelled just before its callback gets the first value.
 * Call this before `join`.
 */
export function limitToOnce(subscriber: Subscriber): void {
  const callback = subscriber.callback!;
  subscriber.callback = (value) => {
    remove(subscriber);
    return callback(value);
  };
}

function runSubscribeHook(source: Source, newcomer: Subscriber): void {
  const { feed } = source;
  const details = detailsOf(newcomer);
  try {
    if (!isLive(newcomer) || details.signal?.aborted || endOf(source)) return;
    feed.dispatcher.runHooks(() => {
      const pairedHook = feed.settings.onSubscribe!(feed, details);
      if (isLive(newcomer)) details.pairedHook = pairedHook;
      else pairedHook();
    });
  } catch (ownError) {
    remove(newcomer);
    feed.dispatcher.leave(newcomer);
    throw ownError;
  }
}

/**
 * Performs the steps of a join that follow the hook. No subscriber runs between the snapshot and
 * the link, so each value reaches the newcomer through the replay or through a delivery, never
 * both.
 */
function linkAndReplay(source: Source, newcomer: Subscriber, replayCount?: number): void {
  const { feed } = source;
  try {
    if (!isListening(newcomer)) return;
    // `joinFromHook` has already linked the newcomer and given it its replay. What is left is to
    // call `onCount` again, the setting that tells a feed's creator that its subscribers have
    // changed. If the feed belongs to an operator, that operator ignored the call at the early
    // link, because it was still starting. It waits for this call before it sends its first values.
    if (newcomer.linked === true) return feed.settings.onCount?.(feed);
    // Take the callback before `link` wraps it in the view. The snapshot's values have already
    // passed through the view, and must not pass through it twice.
    const callback = newcomer.details?.onReplay ?? newcomer.callback!;
    const end = endOf(source);
    const inLine = end === undefined && isFull(feed);
    const count = inLine ? 0 : (replayCount ?? feed.defaultReplay);
    newcomer.details?.watcher?.beforeReplay?.();
    const past = snapshot(source, count);
    if (end !== undefined) return replayLate(feed, newcomer, callback, past, end);
    link(source, newcomer, inLine ? 'in line' : count > 0 ? 'after replay' : 'no replay');
    if (past !== NO_REPLAY) replay(feed, newcomer, callback, past);
  } catch (ownError) {
    remove(newcomer);
    throw ownError;
  }
}

/** Returns the newest `count` values, as they would be replayed to a subscriber that joined now. */
export function snapshot({ feed, view }: Source, count: number): Replay {
  feed.history.refresh();
  if (count === 0) return NO_REPLAY;
  return view === undefined ? { values: feed.history.newest(count) } : view.replay(count);
}

function link({ feed, view }: Source, newcomer: Subscriber, start: Start): void {
  if (view === undefined && newcomer.details === undefined && feed.settings.onCount === undefined) {
    feed.link(newcomer);
    onLinked?.(feed, newcomer);
  } else {
    linkWithExtras(feed, view, newcomer, start);
  }
}

function linkWithExtras(
  feed: Feed,
  view: View | undefined,
  newcomer: Subscriber,
  start: Start,
): void {
  const { onCount } = feed.settings;
  const watcher = newcomer.details?.watcher;
  watcher?.onJoin?.(start);
  const callback = view && !watcher ? throughView(newcomer, view, start) : newcomer.callback;
  // The view's functions are user code. They could have cancelled the newcomer while the replay was
  // computed, or in the two statements above.
  if (!isListening(newcomer)) return;
  newcomer.callback = callback;
  // `remove` skips all hooks for a subscriber without details. Give the newcomer details, so that
  // `onCount` also runs when the newcomer is cancelled.
  if (onCount !== undefined) detailsOf(newcomer);
  feed.link(newcomer);
  if (watcher !== undefined) feed.watch(watcher);
  watchSignal(newcomer);
  onLinked?.(feed, newcomer);
  view?.watchStops(newcomer);
  onCount?.(feed);
}

function throughView(subscriber: Subscriber, view: View, start: Start): Callback {
  const callback = subscriber.callback!;
  const next: Callback = (value) => (isLive(subscriber) ? callback(value) : undefined);
  const fail = (reason: unknown): unknown => callEnd(subscriber, failure(reason));
  return view.pipe({ next, fail }, start);
}

function watchSignal(subscriber: Subscriber): void {
  const signal = subscriber.details?.signal;
  if (signal === undefined) return;
  const callback = subscriber.callback!;
  subscriber.callback = (value) => (isListening(subscriber) ? callback(value) : undefined);
  whenCancelled(
    subscriber,
    onAbort(signal, () => cancel(subscriber)),
  );
}

function replay(feed: Feed, newcomer: Subscriber, callback: Callback, past: Replay): void {
  const { values } = past;
  for (let index = 0; index < values.length && isListening(newcomer); index++) {
    try {
      const result = callback(values[index]);
      if (result !== undefined) handleRejection(feed, newcomer, result);
    } catch (error) {
      handleOrThrow(feed, newcomer, error);
    }
  }
  if (past.failure !== undefined) serveEnd(feed, newcomer, past.failure);
}

/**
 * Gives a subscriber that joins after the end its replay and then the end, without linking it (T7).
 */
function replayLate(
  feed: Feed,
  newcomer: Subscriber,
  callback: Callback,
  past: Replay,
  end: End,
): void {
  latecomers.add(newcomer);
  try {
    replay(feed, newcomer, callback, past);
    serveEnd(feed, newcomer, end);
  } finally {
    latecomers.delete(newcomer);
  }
}
