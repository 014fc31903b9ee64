// T4: how a subscriber joins, in four steps: hook, snapshot, link, replay.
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
 * T6: throws only the newcomer's own unhandled error, and then leaves no subscription.
 * @param replayCount How many retained values it wants. Absent, the feed decides.
 */
export function join(source: Source, newcomer: Subscriber, replayCount: number | undefined): void {
  const { feed } = source;
  if (feed.settings.onSubscribe !== undefined) runSubscribeHook(source, newcomer);
  feed.dispatcher.admit(linkAndReplay, source, newcomer, replayCount);
}

/** For an operator: takes the steps of a `join` that is still in its hook. */
export function joinFromHook(source: Source, newcomer: Subscriber, replayCount?: number): void {
  const { feed } = source;
  // An input that is itself an operator has to do the same.
  if (feed.settings.currentEnd !== undefined) feed.settings.onSubscribe!(feed, detailsOf(newcomer));
  if (newcomer.linked || latecomers.has(newcomer)) return;
  feed.dispatcher.admit(linkAndReplay, source, newcomer, replayCount);
}

/** Makes a subscriber that is yet to join cancel itself just before its first value. */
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

/** No subscriber runs between the snapshot and the link, so a value is replayed or live, not both. */
function linkAndReplay(source: Source, newcomer: Subscriber, replayCount?: number): void {
  const { feed } = source;
  try {
    if (!isListening(newcomer)) return;
    // After `joinFromHook`, all that is left is to say that the hook is over.
    if (newcomer.linked === true) return feed.settings.onCount?.(feed);
    // Without the view, which a replay has already been through.
    const callback = newcomer.details?.onReplay ?? newcomer.callback!;
    const end = endOf(source);
    const inLine = end === undefined && isFull(feed);
    const count = inLine ? 0 : (replayCount ?? feed.defaultReplay);
    const past = snapshot(source, count);
    if (end !== undefined) return replayLate(feed, newcomer, callback, past, end);
    link(source, newcomer, inLine ? 'in line' : count > 0 ? 'after replay' : 'no replay');
    if (past !== NO_REPLAY) replay(feed, newcomer, callback, past);
  } catch (ownError) {
    remove(newcomer);
    throw ownError;
  }
}

/** The newest `count` values, as a subscriber that joins now would be replayed them. */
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
  // The view's functions have run by now, and may have cancelled it.
  if (!isListening(newcomer)) return;
  newcomer.callback = callback;
  // Cancel hooks run only for a subscriber that has details.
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

/** T7: one who comes after the end gets its replay and the end, and is never linked. */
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
