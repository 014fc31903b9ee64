// What one event has, and the three ways to change it that call subscribers: emit, end and join.
import { NONE, type End } from '../core/outcome.js';
import type { Order } from './order.js';
import { cancel, isListening, serve, serveEnd, type Subscriber } from './subscriber.js';

export interface Feed {
  readonly name: string | undefined;
  emitLast: boolean | undefined;
  onError: ((error: unknown, name?: string) => void) | undefined;
  /** A group's members share one. */
  order: Order;
  isMember?: boolean;
  /** The retained value, or `NONE`. */
  last: unknown;
  end: End | undefined;
  /**
   * Oldest first, with cancelled ones left in as holes. An array only ever grows, and is replaced
   * when it has too many holes. So an array and a length fix an audience without a copy.
   */
  subscribers: Subscriber[];
  count: number;
}

/** T2: retains the value and fixes its audience at once, however long the delivery has to wait. */
export function emit(feed: Feed, value: unknown): void {
  const { order, subscribers } = feed;
  if (feed.end || (order.isDelivering && !order.allowNested())) return;
  feed.last = value;
  if (!order.isDelivering) order.deliverNow(deliverValue, feed, value);
  else order.queue(deliverValue.bind(undefined, feed, value, subscribers, subscribers.length));
}

function deliverValue(
  feed: Feed,
  value: unknown,
  audience = feed.subscribers,
  size = audience.length,
): void {
  for (let index = 0; index < size; index++) {
    try {
      serve(feed, audience[index], value);
    } catch (error) {
      feed.order.postpone({ error });
    }
  }
}

/** T7: the feeds, which share an order, have ended at once. Their subscribers are told in turn. */
export function endFeeds(feeds: Feed[], end: End): void {
  for (const feed of feeds) {
    if (feed.end) continue;
    feed.end = end;
    feed.order.queue(() => {
      for (const subscriber of feed.subscribers) {
        try {
          serveEnd(feed, subscriber, end);
        } catch (error) {
          feed.order.postpone({ error, atEndOf: subscriber });
        }
      }
    });
  }
  feeds[0]?.order.leave();
}

/** T6: throws only the newcomer's own unhandled error, and then leaves no subscription. */
export function join(feed: Feed, newcomer: Subscriber, emitLast: boolean | undefined): void {
  feed.order.deliverNow(linkAndReplay, newcomer, emitLast, newcomer);
}

/** T4: no subscriber runs between the two, so a value is replayed or live, not both. */
function linkAndReplay(newcomer: Subscriber, emitLast: boolean | undefined): void {
  if (!isListening(newcomer)) return;
  const feed = newcomer.feed!;
  const { last, end } = feed;
  feed.subscribers.push(newcomer);
  if (!end) {
    newcomer.isCounted = true;
    feed.count++;
  }
  try {
    if (emitLast && last !== NONE) serve(feed, newcomer, last);
    if (end) serveEnd(feed, newcomer, end);
  } catch (ownError) {
    cancel(newcomer);
    throw ownError;
  }
}
