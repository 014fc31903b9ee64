// Lets the operators, `toStore` and `useValue` read an `IReadable` that is not of this copy.
import { cancel, whenCancelled } from '../core/cancel.js';
import { callEnd } from '../core/end.js';
import { createSubscriber, Feed, isLive, type Subscriber } from '../core/feed.js';
import { LastValue } from '../core/history.js';
import { join } from '../core/join.js';
import { COMPLETED, failure, NONE, type End } from '../core/outcome.js';
import { sources } from '../core/registry.js';
import { createSettings } from '../core/settings.js';
import type { Source } from '../core/source.js';
import { combineErrors, type Unhandled } from '../core/unhandled.js';
import { hasOurTag, rejectStranger } from '../support/checks.js';
import type { IReadable } from './readable.js';

/** An event of `lite` or of another copy has more than the interface asks for. */
type Readable = IReadable<unknown> & { readonly ended?: unknown; readonly count?: unknown };

const bridges = new WeakMap<object, Bridge>();

/** The source of one of our own objects, or of any other readable. */
export function inputOf(given: object, name: string): Source {
  return sources.get(given) ?? bridges.get(given) ?? createBridge(given, name);
}

/** `join`, for what {@link inputOf} has given. */
export function joinInput(input: Source, subscriber: Subscriber, replay: number | undefined): void {
  if (input instanceof Bridge) input.join(subscriber, replay);
  else join(input, subscriber, replay);
}

/** Whether it counts as a state. */
export function hasValue(readable: object): boolean {
  return 'value' in readable;
}

export function isReadable(given: unknown): given is IReadable<unknown> {
  const hasSubscribe = typeof (given as Partial<Readable> | null)?.subscribe === 'function';
  return hasSubscribe && 'lastEvent' in (given as object) && 'hasLastEvent' in (given as object);
}

function createBridge(given: object, name: string): Bridge {
  if (!isReadable(given) || isProxyOfEvent(given)) {
    rejectStranger(name, 'an event or a consumer', given);
  }
  const bridge = new Bridge(given);
  bridges.set(given, bridge);
  return bridge;
}

/** A proxy has none of the private state. `count` needs that, and runs no user code. */
function isProxyOfEvent(given: Readable): boolean {
  try {
    if (hasOurTag(given)) void given.count;
    return false;
  } catch {
    return true;
  }
}

/**
 * Its feed serves reads only. Each subscriber has a subscription of its own on the readable, whose
 * order and whose `onError` therefore hold as they are.
 */
export class Bridge implements Source {
  readonly feed: Feed;
  readonly view = undefined;
  /** Whether a subscriber that does not say gets a replay. It shows only once there is a value. */
  private replays: boolean | undefined;
  /** How the newest subscription ended. */
  private end: End | undefined = undefined;
  /** Those of the operators' and stores' subscribers, during a delivery of the readable. */
  private promises: PromiseLike<unknown>[] | undefined = undefined;

  constructor(private readonly readable: Readable) {
    const { maxSubs } = readable as { maxSubs?: number };
    const settings = createSettings({
      maxSubs: (hasOurTag(readable) && maxSubs) || undefined,
      replay: () => (this.replaysByDefault() ? 1 : 0),
      currentEnd: () => this.currentEnd(),
      onPromise: (promise) => this.promises?.push(promise),
    });
    this.feed = new Feed(settings, new ReadableHistory(readable));
    this.replays = this.usualEmitLast;
  }

  /** @param replay 0 or 1. Absent, the readable decides. */
  join(subscriber: Subscriber, replay: number | undefined): void {
    const { readable } = this;
    const emitLast = replay === undefined ? this.usualEmitLast : replay > 0;
    const mayReplay = emitLast !== false && holdsValue(readable);
    let isJoining = true;
    let isReplayed = false;

    const next = (value: unknown): unknown => {
      if (!isJoining || !mayReplay) return subscriber.callback?.(value);
      isReplayed = true;
      const callback = subscriber.details?.onReplay ?? subscriber.callback;
      // The reference that readers get, since a replay may be a copy.
      return callback?.(replay === 1 ? readable.lastEvent : value);
    };
    const finish = (end: End): unknown => {
      if (!isLive(subscriber)) return undefined;
      this.end = end;
      try {
        return callEnd(subscriber, end);
      } finally {
        this.feed.dispatcher.leave();
      }
    };
    const observer = {
      next: (value: unknown) => this.withPromises(next, value),
      error: (reason: unknown) => this.withPromises(finish, failure(reason)),
      complete: () => this.withPromises(finish, COMPLETED),
    };

    this.end = undefined;
    try {
      const subscription = readable.subscribe(observer, this.optionsFor(subscriber, emitLast));
      whenCancelled(subscriber, () => subscription.unsubscribe());
      // A mock may ignore `emitLast`.
      if (emitLast && mayReplay && !isReplayed) next(readable.lastEvent);
    } catch (error) {
      cancel(subscriber);
      throw error;
    } finally {
      isJoining = false;
    }
    if (emitLast === undefined && mayReplay) this.replays = isReplayed;
  }

  /** Gives the readable a promise to watch for rejections, if subscribers have returned any. */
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

  /** A state that is written by hand has no defaults of its own to go by. */
  private get usualEmitLast(): true | undefined {
    return hasValue(this.readable) && !hasOurTag(this.readable) ? true : undefined;
  }

  private optionsFor(subscriber: Subscriber, emitLast: boolean | undefined): object {
    const options = emitLast === undefined ? {} : { emitLast };
    if (!hasOurTag(this.readable)) return options;
    return { ...options, name: subscriber.details?.name, onCancel: () => cancel(subscriber) };
  }

  private replaysByDefault(): boolean {
    if (this.replays === undefined && holdsValue(this.readable)) this.trySubscribing(undefined);
    return this.replays === true;
  }

  private currentEnd(): End | undefined {
    const { ended } = this.readable;
    if (ended === true && this.end === undefined) {
      this.trySubscribing(0);
      this.end ??= COMPLETED;
    }
    return ended === false ? undefined : this.end;
  }

  /** Only a subscriber can learn whether a readable replays, and how it has ended. */
  private trySubscribing(replay: number | undefined): void {
    const ignore = (): void => {};
    const subscriber = createSubscriber(this.feed, ignore, { observer: { error: ignore } });
    this.join(subscriber, replay);
    cancel(subscriber);
  }
}

/** Unlike `Promise.all`, it loses no rejection. */
async function allAsOne(promises: PromiseLike<unknown>[]): Promise<void> {
  const errors: Unhandled[] = [];
  await Promise.all(
    promises.map((each) => each.then(undefined, (error) => errors.push({ error }))),
  );
  if (errors.length > 0) throw combineErrors(errors);
}

/** A view's function may throw for its value. A subscriber is told of that as a failure. */
function holdsValue(readable: Readable): boolean {
  try {
    return readable.hasLastEvent;
  } catch {
    return false;
  }
}

class ReadableHistory extends LastValue {
  constructor(private readonly readable: Readable) {
    super();
  }

  override refresh(): void {
    const value = this.readable.hasLastEvent ? this.readable.lastEvent : NONE;
    if (!Object.is(value, this.recall(0))) this.add(value);
  }
}
