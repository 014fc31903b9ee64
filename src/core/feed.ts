// What one event has. The order of its deliveries is its dispatcher's business.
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

/** One subscription. */
export interface Subscriber {
  /** Takes each value, with `once`, the view and the signal folded in. Absent once cancelled. */
  callback: Callback | undefined;
  /** Absent once cancelled. */
  feed: Feed | undefined;
  /** Whether the feed has it in its list. */
  linked: boolean;
  details: Details | undefined;
}

/** What only some subscribers have. Keeping it apart keeps the plain ones small. */
export interface Details {
  readonly name?: string;
  readonly signal?: IAbortSignal;
  readonly observer?: { error?(reason: unknown): unknown; complete?(): unknown };
  readonly onCancel?: () => void;
  /** For `expose`, on a group: takes the end of a member that ends alone. */
  readonly onMemberEnd?: (key: string, end: End) => void;
  /** Takes the replay in place of the callback, which then gets live values only. */
  readonly onReplay?: Callback;
  /** Takes the values at their commit, and applies the view. The callback gets them without it. */
  readonly watcher?: Watcher;
  /** Present if the subscription was made for a component. */
  readonly hold?: Hold;
  /** Let go of the signal and of whatever else was held for this subscriber. */
  cleanups?: (() => void)[];
  /** The event's `onCancel` hook, once its `onSubscribe` has run. */
  pairedHook?: () => void;
}

/** Follows a feed's sequence as it is made. It may commit and schedule, but delivers nothing. */
export interface Watcher {
  /** Runs when its subscriber is linked. */
  onJoin?(start: Start): void;
  /** Runs at each `emit` call and end, before that takes its place in the sequence. */
  onCall?(): void;
  /** @param isWithheld Whether the value is past the feedback limit, and so for watchers alone. */
  onCommit?(value: unknown, isWithheld: boolean): void;
  /** For `switchLatest`, whose last value can change without an emit. */
  onReplace?(): void;
  onEnd?(end: End): void;
}

/** A feed's place in a group, whose dispatcher it shares. */
export interface Membership {
  /** Has the group's own subscribers. They get each value of each member, as `{ name, data }`. */
  readonly group: Feed;
  readonly key: string;
  createDelivery(value: unknown, settings: EmitSettings, chain: Chain): Job;
  /** Runs when the feed's subscribers have been given its end. */
  reportEnd(end: End): void;
}

/** Shared by all feeds without subscribers, and never changed. */
export const NOBODY: Subscriber[] = [];

/** It is its own `Source`, so that an event needs no second object. */
export class Feed implements Source {
  /**
   * Oldest first, with cancelled ones left in as holes. An array only ever grows, and is replaced
   * when it has too many holes. So an array and a length fix an audience without a copy.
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

  /** Whether an emit simply goes to all of the feed's own subscribers. */
  get isPlain(): boolean {
    return (
      this.end === undefined &&
      this.settings.maxSubs === undefined &&
      (this.membership === undefined || this.membership.group.count === 0)
    );
  }

  /** How many retained values a subscriber gets if it does not say, before the end. */
  get usualReplay(): number {
    const { replay } = this.settings;
    return typeof replay === 'number' ? replay : replay();
  }

  /** The same, as of now. */
  get defaultReplay(): number {
    return (this.end && this.settings.replayAfterEnd) ?? this.usualReplay;
  }

  link(subscriber: Subscriber): void {
    // A push would reserve room for many, and most events have one subscriber.
    if (this.subscribers === NOBODY) this.subscribers = [subscriber];
    else this.subscribers.push(subscriber);
    subscriber.linked = true;
    this.count++;
  }

  /** Accounts for a subscriber that has become a hole. */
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

  /** Whether no audience, and no search for `maxSubs`, relies on the array as it is. */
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
