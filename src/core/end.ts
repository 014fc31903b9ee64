// Completes or fails a feed. The end waits in the backlog as a job, like an emit, so each
// subscriber receives all earlier values before the end (T7).
import type { Job, Gate } from './backlog.js';
import { isListening, remove } from './cancel.js';
import type { Chain } from './chain.js';
import { inCallersContext, type Contexts } from './context.js';
import { handleOrThrow, handleRejection, postpone, originOf } from './errors.js';
import type { Feed, Subscriber } from './feed.js';
import type { End } from './outcome.js';
import { announceCall, announceEnd } from './watchers.js';

/** Ends `feed`. Its subscribers receive the end after the values of all earlier emits. */
export function endFeed(feed: Feed, end: End): void {
  endFeeds([feed], end);
}

/**
 * Ends several feeds that share a dispatcher, and skips those that have already ended. Every feed
 * is marked as ended before any subscriber is called.
 */
export function endFeeds(feeds: readonly Feed[], end: End): void {
  const open = feeds.filter((feed) => feed.end === undefined);
  if (open.length === 0) return;
  const { dispatcher } = open[0];
  open.forEach(announceCall);
  for (const feed of open) feed.end = end;
  const chain = dispatcher.nextChain();
  const contexts: Contexts = new Map();
  const jobs = open.map((feed) => {
    const job = new Ending(feed, end, chain);
    return dispatcher.isDelivering ? inCallersContext(feed, job, undefined, contexts) : job;
  });
  dispatcher.addNow(jobs[0]);
  dispatcher.batch(() => jobs.slice(1).forEach((job) => dispatcher.commit(job)));
}

/**
 * Adds a job that ends a single subscriber, as `takeUntil` needs. The feed itself does not end.
 * Deferred emits are not pushed through, because ending one subscriber must not change when the
 * other subscribers are served. This function delivers nothing: the job is delivered after the jobs
 * ahead of it, or by the next `dispatcher.leave()` if there are none.
 * @param place With 'after all calls', the end goes behind every earlier emit, deferred emits
 * included. With 'after this commit', the end goes directly behind the newest committed job.
 */
export function commitEndFor(
  subscriber: Subscriber,
  end: End,
  place: 'after all calls' | 'after this commit',
): void {
  const { feed } = subscriber;
  if (feed === undefined) return;
  const { dispatcher } = feed;
  const plain = new Ending(feed, end, dispatcher.nextChain(), [subscriber]);
  const job = dispatcher.isBusy ? inCallersContext(feed, plain) : plain;
  if (place === 'after all calls') dispatcher.addLater(job);
  else dispatcher.commit(job);
}

/**
 * Gives the end to a subscriber, unless it is cancelled. If the subscriber's `complete` or `error`
 * method throws, or if a failure finds no `error` method, that error goes to the feed's `onError`,
 * or else to its `onUnhandled`. If the feed has neither, this function throws the error.
 */
export function serveEnd(feed: Feed, subscriber: Subscriber, end: End): void {
  if (!isListening(subscriber)) return;
  try {
    handleRejection(feed, subscriber, callEnd(subscriber, end));
  } catch (error) {
    handleOrThrow(feed, subscriber, error);
  }
}

/**
 * Calls the observer's `complete` or `error` method, and then cancels the subscriber. If the end is
 * a failure and the subscriber has no `error` method, the failure's reason is thrown.
 */
export function callEnd(subscriber: Subscriber, end: End): unknown {
  const observer = subscriber.details?.observer;
  try {
    if (!end.failed) return observer?.complete?.();
    if (observer?.error) return observer.error(end.reason);
    throw end.reason;
  } finally {
    remove(subscriber);
  }
}

/** The job that delivers an end: to the subscribers in `only` if it is given, or else to all. */
export class Ending implements Job {
  readonly needsTurn = false;
  behind: Job | undefined = undefined;
  caller: Subscriber | undefined = undefined;

  constructor(
    private readonly feed: Feed,
    private readonly end: End,
    readonly chain: Chain,
    private readonly only?: readonly Subscriber[],
    readonly gate: Gate | undefined = undefined,
  ) {}

  commit(): void {
    for (const subscriber of this.audience()) announceEnd(subscriber, this.end);
  }

  serveAll(): void {
    for (const subscriber of this.audience()) {
      this.caller = subscriber;
      try {
        serveEnd(this.feed, subscriber, this.end);
      } catch (error) {
        postpone(this.feed, { ...originOf(this.feed, subscriber), error, atEndOf: subscriber });
      }
    }
    if (this.only === undefined) this.feed.membership?.reportEnd(this.end);
  }

  private audience(): readonly Subscriber[] {
    return this.only ?? this.feed.liveSubscribers();
  }
}
