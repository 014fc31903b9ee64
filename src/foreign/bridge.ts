// Makes a foreign readable look like one of our own sources, for the operators and for `toStore`.
import { cancel, whenCancelled } from '../core/cancel.js';
import { callEnd } from '../core/end.js';
import { createSubscriber, Feed, isLive, type Subscriber } from '../core/feed.js';
import { join } from '../core/join.js';
import { NONE, type End } from '../core/outcome.js';
import { PulledHistory } from '../core/pulled-history.js';
import { sources } from '../core/registry.js';
import { createSettings } from '../core/settings.js';
import type { Source } from '../core/source.js';
import { combineErrors, type Unhandled } from '../core/unhandled.js';
import { hasOurTag, rejectStranger } from '../support/checks.js';
import { endOfReadable, listen, type Listener } from './listen.js';
import { isProxyOfEvent, isReadable, isState, type Readable } from './readables.js';

const bridges = new WeakMap<object, Bridge>();

/** Returns the source of one of our own objects, or the bridge to any other readable. */
export function inputOf(given: object, name: string): Source {
  return sources.get(given) ?? bridges.get(given) ?? createBridge(given, name);
}

/** Subscribes to a source that {@link inputOf} has returned, as `join` does to one of our own. */
export function joinInput(input: Source, subscriber: Subscriber, replay: number | undefined): void {
  if (input instanceof Bridge) input.join(subscriber, replay);
  else join(input, subscriber, replay);
}

/**
 * For an operator that replays if its input does, to call when the input sends a value. A foreign
 * event shows whether it replays only while it has a value, and its owner may clear the value later.
 * A hand-written readable is left alone, since each subscription to one may start work of its own.
 */
export function learnDefaultReplay(input: Source): void {
  if (input instanceof Bridge && input.isEvent) input.replaysByDefault();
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
 * The bridge's feed answers reads, and never has subscribers in its list. Each of our subscribers
 * gets a subscription of its own on the readable, so the readable's order and `onError` apply to it.
 */
export class Bridge implements Source {
  readonly feed: Feed;
  readonly view = undefined;
  /** Whether the readable is an event of some copy of this package, and not hand-written. */
  readonly isEvent: boolean;
  /** Whether the readable replays by default. It is unknown until the readable has had a value. */
  private replays: boolean | undefined;
  /** Collects the promises that our subscribers return during one delivery by the readable. */
  private promises: PromiseLike<unknown>[] | undefined = undefined;

  constructor(readonly readable: Readable) {
    this.isEvent = hasOurTag(readable);
    const settings = createSettings({
      maxSubs: (this.isEvent && readable.maxSubs) || undefined,
      replay: () => (this.replaysByDefault() ? 1 : 0),
      currentEnd: () => endOfReadable(readable),
      onPromise: (promise) => this.promises?.push(promise),
    });
    const pull = (): unknown => (readable.hasLastEvent ? readable.lastEvent : NONE);
    this.feed = new Feed(settings, new PulledHistory({ isIdle: true, pull }));
    this.replays = this.usualEmitLast;
  }

  /** Whether the readable says that it has ended, and that end is a failure. */
  get hasFailed(): boolean {
    return this.readable.ended === true && endOfReadable(this.readable)!.failed;
  }

  /** @param replay How many values to ask for: 0 or 1. If it is absent, the readable decides. */
  join(subscriber: Subscriber, replay: number | undefined): void {
    const { readable } = this;
    const emitLast = replay === undefined ? this.usualEmitLast : replay > 0;
    const mayReplay = emitLast !== false && hasValue(readable);
    let isJoining = true;
    let isReplayed = false;

    const next = (value: unknown): unknown => {
      if (!isJoining || !mayReplay) return subscriber.callback?.(value);
      isReplayed = true;
      const callback = subscriber.details?.onReplay ?? subscriber.callback;
      // The replayed value may be a copy. Pass on the object that a read gives, so that both agree.
      return callback?.(replay === 1 ? readable.lastEvent : value);
    };
    const finish = (end: End): unknown => {
      try {
        return isLive(subscriber) ? callEnd(subscriber, end) : undefined;
      } finally {
        this.feed.dispatcher.leave();
      }
    };
    const listener: Listener = {
      name: subscriber.details?.name,
      next: (value) => this.withPromises(next, value),
      end: (end) => this.withPromises(finish, end),
      onCancel: () => cancel(subscriber),
    };

    try {
      const options = emitLast === undefined ? {} : { emitLast };
      whenCancelled(subscriber, listen(readable, listener, options));
      // A mock may ignore `emitLast`. The subscriber has asked for the last value, so give it here.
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
   * Calls `handler`, and returns one promise for all those that our subscribers returned meanwhile.
   * The readable then gives their rejections to its `onError`.
   */
  private withPromises<T>(handler: (given: T) => unknown, given: T): unknown {
    const outer = this.promises;
    const promises = (this.promises = []);
    try {
      handler(given);
    } finally {
      this.promises = outer;
    }
    return promises.length > 1 ? allAsOne(promises) : promises[0];
  }

  /** A hand-written state may have no default replay, but a state must give its value at once. */
  private get usualEmitLast(): true | undefined {
    return isState(this.readable) && !this.isEvent ? true : undefined;
  }

  replaysByDefault(): boolean {
    if (this.replays === undefined && hasValue(this.readable)) {
      // The only way to learn the readable's default is to subscribe, and to see what arrives.
      const ignore = (): void => {};
      const probe = createSubscriber(this.feed, ignore, { observer: { error: ignore } });
      this.join(probe, undefined);
      cancel(probe);
    }
    return this.replays === true;
  }
}

/** Waits for all the promises, and rejects with all their reasons, where `Promise.all` gives one. */
async function allAsOne(promises: PromiseLike<unknown>[]): Promise<void> {
  const errors: Unhandled[] = [];
  await Promise.all(
    promises.map((each) => each.then(undefined, (error) => errors.push({ error }))),
  );
  if (errors.length > 0) throw combineErrors(errors);
}

/** A read of a foreign view throws if the view's function does. A subscriber gets that as a failure. */
function hasValue(readable: Readable): boolean {
  try {
    return readable.hasLastEvent;
  } catch {
    return false;
  }
}
