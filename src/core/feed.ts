// Defines the feed, which is the private state of one event, and the records of its subscribers.
// The order of deliveries is not decided here, but in dispatcher.ts.
import type { IAbortSignal } from '../support/abort.js';
import type { Job } from './backlog.js';
import type { Chain } from './chain.js';
import { Dispatcher } from './dispatcher.js';
import type { History } from './history.js';
import type { Hold } from './hold.js';
import type { End } from './outcome.js';
import type { CaptureContext, EmitSettings, ErrorHandler, Settings } from './settings.js';
import type { Source, Start, View } from './source.js';

export type Callback = (value: unknown) => unknown;

/** The internal record of one subscription. */
export interface Subscriber {
  /**
   * The function to call with each value. It is the user's callback, wrapped as needed to apply
   * `once`, a view and an abort signal. Cancelling sets this field to `undefined`.
   */
  callback: Callback | undefined;
  /** The feed that was subscribed to. Cancelling sets this field to `undefined`. */
  feed: Feed | undefined;
  /**
   * Whether the subscriber has been added to the feed's array. A cancel does not reset this flag.
   */
  linked: boolean;
  details: Details | undefined;
}

/**
 * The fields that only some subscribers need. They are in a separate object, so that a subscriber
 * without them uses less memory.
 */
export interface Details {
  readonly name?: string;
  readonly signal?: IAbortSignal;
  readonly observer?: { error?(reason: unknown): unknown; complete?(): unknown };
  readonly onCancel?: () => void;
  /**
   * For a subscriber of a whole group: called when one member ends by itself, and not as part of
   * the group's end. `expose` uses this callback to tell its mirrors of that member's end.
   */
  readonly onMemberEnd?: (key: string, end: End) => void;
  /** If present, receives the replayed values, and `callback` receives only later values. */
  readonly onReplay?: Callback;
  /**
   * The watcher that is registered on the feed for this subscriber, and is told of each value at
   * its commit. If the subscriber has a watcher, the watcher must apply the source's view itself,
   * and `callback` receives the emitted values without the view.
   */
  readonly watcher?: Watcher;
  /** The component's hold, if the subscription was made for a component. See hold.ts. */
  readonly hold?: Hold;
  /**
   * Functions to run when the subscriber is cancelled, for example to remove its abort listener.
   */
  cleanups?: (() => void)[];
  /**
   * The function that the feed's `onSubscribe` setting returned for this subscriber. The function
   * runs when the subscriber is cancelled. For a `SubEvent`, it calls the event's `onCancel`
   * option.
   */
  pairedHook?: () => void;
}

/**
 * An object that is told of a feed's values and end when they are committed, before they are
 * delivered. A watcher is allowed to commit jobs and schedule work for the pass, but must not
 * deliver jobs.
 */
export interface Watcher {
  /** Runs after the feed's `onSubscribe` hook, just before the values to replay are chosen. */
  beforeReplay?(): void;
  /** Runs just before the subscriber that has this watcher is linked. */
  onJoin?(start: Start): void;
  /** Runs when an emit or an end is requested, before that emit or end is queued or committed. */
  onCall?(): void;
  /**
   * Runs when a value is committed.
   * @param isWithheld Whether the value is an operator's result that exceeded the limit on nested
   * emits, which guards against feedback loops. Such a value is delivered only to subscribers that
   * have a watcher.
   */
  onCommit?(value: unknown, isWithheld: boolean): void;
  /**
   * Runs when the feed's retained value is replaced without an emit. Only `switchLatest` does that.
   */
  onReplace?(): void;
  onEnd?(end: End): void;
}

/** Connects a member's feed to its group. The member and the group share one dispatcher. */
export interface Membership {
  /** The group's own feed. Its subscribers get every value of every member, as `{ name, data }`. */
  readonly group: Feed;
  readonly key: string;
  createDelivery(value: unknown, settings: EmitSettings, chain: Chain): Job;
  /** Runs after the member's own subscribers have been given the member's end. */
  reportEnd(end: End): void;
}

/** The empty array that all feeds without subscribers share. It must never be modified. */
export const NOBODY: Subscriber[] = [];

/**
 * The private state of one event. A feed also serves as the `Source` for itself without a view, so
 * an event does not have to allocate a separate source object.
 */
export class Feed implements Source {
  /**
   * The linked subscribers, oldest first. A cancelled subscriber stays in the array as a hole.
   *
   * While a delivery or a waiting job could be using the array, the array is only appended to. When
   * more than half of it is holes, the feed switches to a new array and leaves the old array
   * unchanged. So a commit can record its audience as the array and its current length, without
   * making a copy.
   */
  subscribers = NOBODY;
  /** How many subscribers are live. */
  count = 0;
  end: End | undefined = undefined;
  dispatcher = new Dispatcher();
  watchers: Set<Watcher> | undefined = undefined;
  membership: Membership | undefined = undefined;

  constructor(
    readonly settings: Settings,
    public history: History,
  ) {}

  get feed(): Feed {
    return this;
  }

  get view(): View | undefined {
    return undefined;
  }

  get name(): string | undefined {
    return this.settings.name ?? this.membership?.key;
  }

  get onError(): ErrorHandler | undefined {
    return this.settings.onError ?? this.membership?.group.onError;
  }

  get captureContext(): CaptureContext | undefined {
    return this.settings.captureContext ?? this.membership?.group.captureContext;
  }

  /**
   * Whether an emit needs no special handling: the feed has not ended, has no `maxSubs`, and is not
   * a member of a group that has subscribers of its own.
   */
  get isPlain(): boolean {
    return (
      this.end === undefined &&
      this.settings.maxSubs === undefined &&
      (this.membership === undefined || this.membership.group.count === 0)
    );
  }

  /**
   * Whether the feed belongs to an operator or to the bridge of a foreign source. Such a feed gets
   * its values and its end from elsewhere, and never ends for good.
   */
  get isDerived(): boolean {
    return this.settings.currentEnd !== undefined;
  }

  /** Whether a first subscriber can start work, such as a request or a key, through a hook. */
  get restarts(): boolean {
    const { restarts, onCount, onSubscribe } = this.settings;
    return restarts ?? (!this.end && (onCount ?? onSubscribe) !== undefined);
  }

  /**
   * How many values are replayed to a subscriber without a replay option, as long as the feed has
   * not ended.
   */
  get usualReplay(): number {
    const { replay } = this.settings;
    return typeof replay === 'number' ? replay : replay();
  }

  /** How many values would be replayed to a subscriber without a replay option that joined now. */
  get defaultReplay(): number {
    return (this.end && this.settings.replayAfterEnd) ?? this.usualReplay;
  }

  link(subscriber: Subscriber): void {
    // The first subscriber gets an array of exactly one element. Pushing onto an empty array would
    // reserve room for many elements, and most events have only one subscriber.
    if (this.subscribers === NOBODY) this.subscribers = [subscriber];
    else this.subscribers.push(subscriber);
    subscriber.linked = true;
    this.count++;
  }

  /**
   * Updates the count after a linked subscriber was cancelled, and removes holes from the array: a
   * hole at its end if that is safe, and all holes once they outnumber the live subscribers.
   */
  unlink(): void {
    const { subscribers } = this;
    this.count--;
    if (this.count === 0) {
      this.subscribers = NOBODY;
      return;
    }
    if (this.canShrink && !isLive(subscribers[subscribers.length - 1])) subscribers.pop();
    if (subscribers.length > 2 * this.count) this.subscribers = this.liveSubscribers();
  }

  /**
   * Whether it is safe to shorten `subscribers` in place. It is unsafe while a delivery or a
   * waiting job could be using the array. It is also unsafe with `maxSubs`, because max-subs.ts
   * remembers an index into the array from one emit to the next.
   */
  private get canShrink(): boolean {
    return this.dispatcher.isClear && this.settings.maxSubs === undefined;
  }

  liveSubscribers(): Subscriber[] {
    return this.subscribers.filter(isLive);
  }

  watch(watcher: Watcher): void {
    (this.watchers ??= new Set()).add(watcher);
  }

  unwatch(watcher: Watcher): void {
    this.watchers?.delete(watcher);
    if (this.watchers?.size === 0) this.watchers = undefined;
  }
}

export function createSubscriber(feed: Feed, callback: Callback, details?: Details): Subscriber {
  return { callback, feed, linked: false, details };
}

/** A subscriber is live until it is cancelled. */
export function isLive(subscriber: Subscriber): boolean {
  return subscriber.callback !== undefined;
}
