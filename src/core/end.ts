// T7: the end is a job in the sequence, like an emit.
import type { Job, Gate } from './backlog.js';
import { isListening, remove } from './cancel.js';
import type { Chain } from './chain.js';
import { inCallersContext, type Contexts } from './context.js';
import { handleOrThrow, handleRejection, postpone, originOf } from './errors.js';
import type { Feed, Subscriber } from './feed.js';
import type { End } from './outcome.js';
import { announceCall, announceEnd } from './watchers.js';

/** Ends the sequence for everyone, behind all earlier emits. */
export function endFeed(feed: Feed, end: End): void {
  endFeeds([feed], end);
}

/** Ends feeds that share a dispatcher. All count as ended before the first is served. */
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
 * An end for one subscriber. It hurries no emit, since a consumer must not change when others are
 * served. It is delivered with those ahead of it, or at the dispatcher's next `leave`.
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

/** Gives a subscriber the end, if it is live. Throws what is unhandled. */
export function serveEnd(feed: Feed, subscriber: Subscriber, end: End): void {
  if (!isListening(subscriber)) return;
  try {
    handleRejection(feed, subscriber, callEnd(subscriber, end));
  } catch (error) {
    handleOrThrow(feed, subscriber, error);
  }
}

/** The end, and then the cancel. A failure that meets no `error` method is thrown. */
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

/** An end in the backlog, for `only` some subscribers or for all. */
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
