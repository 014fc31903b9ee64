// This folder lets the package use foreign sources: events of `lite`, events of another copy of
// this package, and hand-written readables. Read readables.ts (recognising them), then listen.ts
// (subscribing to them), then this file.
//
// This file has the bridge, which makes a foreign source look like one of our own sources to the
// operators and to `toStore`.
import { cancel, whenCancelled } from '../core/cancel.js';
import { callEnd } from '../core/end.js';
import { createSubscriber, Feed, isLive, type Subscriber } from '../core/feed.js';
import type { Hold } from '../core/hold.js';
import { join } from '../core/join.js';
import { NONE, type End } from '../core/outcome.js';
import { PulledHistory } from '../core/pulled-history.js';
import { sources } from '../core/registry.js';
import { createSettings } from '../core/settings.js';
import type { Source } from '../core/source.js';
import { isOfThisPackage, rejectStranger } from '../support/checks.js';
import { ask } from '../support/symbols.js';
import { endOfReadable, listen, type Listener } from './listen.js';
import { isProxyOfEvent, isReadable, isState, type Readable } from './readables.js';
import { ReturnedPromises } from './returned-promises.js';

const bridges = new WeakMap<object, Bridge>();

/**
 * Returns the source behind one of our own events or consumers, or the bridge of any other
 * readable.
 * @param name The name of the argument, for the error that is thrown if `given` is not a readable.
 */
export function inputOf(given: object, name: string): Source {
  return sources.get(given) ?? bridges.get(given) ?? createBridge(given, name);
}

/** Adds a subscriber to a source that {@link inputOf} returned, whether or not it is a bridge. */
export function joinInput(input: Source, subscriber: Subscriber, replay: number | undefined): void {
  if (input instanceof Bridge) input.join(subscriber, replay);
  else join(input, subscriber, replay);
}

function createBridge(given: object, name: string): Bridge {
  if (!isReadable(given) || isProxyOfEvent(given)) {
    rejectStranger(name, 'an event or a consumer', given);
  }
  const bridge = new Bridge(given);
  bridges.set(given, bridge);
  return bridge;
}

/**
 * Presents a foreign readable as a `Source`. The bridge's feed answers reads, but no subscriber is
 * ever linked into that feed. Each of our subscribers gets a separate subscription to the readable,
 * so the readable's delivery order and its `onError` apply to that subscriber.
 */
export class Bridge implements Source {
  readonly feed: Feed;
  readonly view = undefined;
  /** Whether the readable is an event of some copy of this package, and not hand-written. */
  private readonly isEvent: boolean;
  /** Whether the readable was seen to replay by default, or `undefined` until that is observed. */
  private replays: boolean | undefined;
  private readonly promises: ReturnedPromises;

  constructor(readonly readable: Readable) {
    this.isEvent = isOfThisPackage(readable);
    this.promises = new ReturnedPromises(readable);
    const settings = createSettings({
      maxSubs: (this.isEvent && readable.maxSubs) || undefined,
      replay: () => ((readable[ask]?.('replays') ?? this.isSeenToReplay()) ? 1 : 0),
      currentEnd: () => endOfReadable(readable),
      onPromise: this.promises.add,
    });
    const pull = (): unknown => (readable.hasLastEvent ? readable.lastEvent : NONE);
    this.feed = new Feed(settings, new PulledHistory({ isIdle: true, pull }));
    this.replays = this.usualEmitLast;
  }

  /** Whether the readable's `ended` is `true` and its end is a failure. */
  get hasFailed(): boolean {
    return this.readable.ended === true && endOfReadable(this.readable)!.failed;
  }

  /**
   * Finds out now whether an event of an early release replays by default. That shows only while the
   * event has a value, which may be cleared before an operator needs the answer. A hand-written
   * readable is skipped, because each subscription to it may start work.
   */
  learnDefaultReplay(): void {
    if (this.isEvent && this.readable[ask] === undefined) this.isSeenToReplay();
  }

  /**
   * Subscribes to the readable on behalf of `subscriber`.
   * @param replay How many values to replay: 0 or 1. If it is `undefined`, the default applies.
   */
  join(subscriber: Subscriber, replay: number | undefined): void {
    const { readable } = this;
    const emitLast = replay === undefined ? this.usualEmitLast : replay > 0;
    const mayReplay = emitLast !== false && hasValue(readable);
    let isJoining = true;
    let isReplayed = false;

    const next = (value: unknown): unknown => {
      if (replay === undefined && !isJoining) this.learnDefaultReplay();
      if (!isJoining || !mayReplay) return subscriber.callback?.(value);
      isReplayed = true;
      const callback = subscriber.details?.onReplay ?? subscriber.callback;
      // Some readables, such as an `ObsReplayer`, give each subscriber its own copy of a value.
      // Code that passes a `replay` of 1, such as a store, compares the replayed value by reference
      // with a value that it has read before, and would mistake a copy for a change. Such code
      // therefore gets `lastEvent`, which is the same object that a read returns.
      return callback?.(replay === 1 ? readable.lastEvent : value);
    };
    const finish = (end: End): unknown => {
      try {
        return isLive(subscriber) ? callEnd(subscriber, end) : undefined;
      } finally {
        this.feed.dispatcher.leave();
      }
    };
    const name = subscriber.details?.name;
    const listener: Listener = {
      name,
      hold: this.borrowHold(subscriber.details?.hold),
      next: (value) => this.promises.collect(next, value, name),
      end: (end) => this.promises.collect(finish, end, name),
      onCancel: () => cancel(subscriber),
    };

    try {
      const options = emitLast === undefined ? {} : { emitLast };
      whenCancelled(subscriber, listen(readable, listener, options));
      // A hand-written readable might ignore `emitLast`. If the requested replay did not arrive,
      // give the value here.
      if (emitLast && mayReplay && !isReplayed) next(readable.lastEvent);
    } catch (error) {
      cancel(subscriber);
      throw error;
    } finally {
      isJoining = false;
    }
    if (emitLast === undefined && mayReplay) this.replays = isReplayed;
  }

  /**
   * Returns a hold of the readable's own copy, which is released together with `hold`. A borrowed
   * hold always takes a kept end, so none is borrowed for a subscriber that must start a new run.
   */
  private borrowHold(hold: Hold | undefined): (() => void) | undefined {
    if (!hold?.takesKeptEnd || hold.isReleased) return undefined;
    const release = this.readable[ask]?.('hold');
    if (release) hold.held.add({ release });
    return release;
  }

  /**
   * The `emitLast` option to pass to the readable if `join` is given no `replay`. It is `true` for
   * a hand-written state, which might not give its value to a new subscriber unless it is asked.
   * For any other readable it is `undefined`, so that the readable's own default applies.
   */
  private get usualEmitLast(): true | undefined {
    return isState(this.readable) && !this.isEvent ? true : undefined;
  }

  /**
   * Whether a readable that cannot be asked replays by default. The only way to learn that is to
   * subscribe and see whether a value arrives, so the answer is no until the readable has a value.
   */
  private isSeenToReplay(): boolean {
    if (this.replays === undefined && hasValue(this.readable)) {
      const ignore = (): void => {};
      const probe = createSubscriber(this.feed, ignore, { observer: { error: ignore } });
      this.join(probe, undefined);
      cancel(probe);
    }
    return this.replays === true;
  }
}

/**
 * Returns `hasLastEvent`, or `false` if that getter throws, as it can for a foreign view whose
 * function throws. The error is not lost, because a subscriber of the view gets it as a failure.
 */
function hasValue(readable: Readable): boolean {
  try {
    return readable.hasLastEvent;
  } catch {
    return false;
  }
}
