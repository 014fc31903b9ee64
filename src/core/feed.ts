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
   * Called on a group's subscriber when a member ends without the whole group. `expose` uses it.
   */
  readonly onMemberEnd?: (key: string, end: End) => void;
  /** If present, receives the replayed values, and `callback` receives only later values. */
  readonly onReplay?: Callback;
  /**
   * Is told of each value at its commit. If the subscriber has a watcher, the watcher must apply
   * the source's view itself, and `callback` receives the emitted values without the view.
   */
  readonly watcher?: Watcher;
  /** The component's hold, if the subscription was made for a component. See hold.ts. */
  readonly hold?: Hold;
  /**
   * Functions to run when the subscriber is cancelled, for example to remove its abort listener.
   */
  cleanups?: (() => void)[];
  /**
   * The function that the feed's `onSubscribe` setting returned for this subscriber. It runs when
   * the subscriber is cancelled, and is how an event's `onCancel` hook gets called.
   */
  pairedHook?: () => void;
}

/**
 * An object that is told of a feed's values and end when they are committed, before they are
 * delivered. A watcher may commit jobs and schedule work for the pass, but must not deliver jobs.
 */
export interface Watcher {
  /** Runs just before the subscriber that has this watcher is linked. */
  onJoin?(start: Start): void;
  /** Runs when an emit or an end is requested, before that emit or end is queued or committed. */
  onCall?(): void;
  /**
   * Runs when a value is committed.
   * @param isWithheld Whether the value is an operator's result that exceeded the feedback limit.
   * Such a value is delivered only to subscribers that have a watcher.
   */
  onCommit?(value: unknown, isWithheld: boolean): void;
  /** Runs when the last value changes without an emit, which happens in `switchLatest`. */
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
   * While a delivery may be using the array, the array is only appended to. When more than half of
   * it is holes, the feed switches to a new array and leaves the old array unchanged. So a commit
   * can record its audience as the array and its current length, without making a copy.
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

  /** How many values are replayed to a subscriber without a replay option, before the feed ends. */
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

  /** Updates the count after a linked subscriber was cancelled, and removes holes if worthwhile. */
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
   * Whether the array may be shortened in place. That is unsafe while a delivery or a waiting job
   * may be using the array, and with `maxSubs`, whose search remembers a position in the array.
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

export function isLive(subscriber: Subscriber): boolean {
  return subscriber.callback !== undefined;
}
