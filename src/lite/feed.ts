// The feed, which is the private state of one `lite` event, and the three operations on a feed that
// call subscribers: emitting, ending and joining.
import { NONE, type End } from '../core/outcome.js';
import type { Order } from './order.js';
import { cancel, isListening, serve, serveEnd, type Subscriber } from './subscriber.js';

export interface Feed {
  readonly name: string | undefined;
  emitLast: boolean | undefined;
  onError: ((error: unknown, name?: string) => void) | undefined;
  /** Orders the deliveries of this event. The members of a group share one `Order`. */
  order: Order;
  /** Whether the event belongs to a group. */
  isMember?: boolean;
  /** Whether an emit keeps its value in `last`. It does unless the event has `retain: 0`. */
  readonly retains: boolean;
  /** The retained value, or `NONE`. */
  last: unknown;
  end: End | undefined;
  /**
   * The subscribers, oldest first. A cancelled subscriber stays in the array as a hole. The array
   * is only ever appended to, and is replaced by a new array when it has too many holes. A waiting
   * delivery can therefore remember its audience as the array and its length, without a copy.
   */
  subscribers: Subscriber[];
  /** The number of live subscribers, not counting latecomers. */
  count: number;
  /**
   * For the event of a key: runs after a subscriber has been linked, and among the cleanups of each
   * subscriber. If it throws during a join, the newcomer is cancelled and `subscribe` throws.
   */
  onCount?: () => void;
}

/**
 * Commits `value`, and delivers it. A nested emit is delivered later, after all earlier values. The
 * value is retained and its audience is fixed at this call, even if the delivery has to wait (rule
 * T2).
 */
export function emit(feed: Feed, value: unknown): void {
  const { order, subscribers } = feed;
  if (feed.end || (order.isDelivering && !order.allowNested())) return;
  if (feed.retains) feed.last = value;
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

/**
 * Ends the given feeds, which must share one `Order`. Every feed is marked as ended before any
 * subscriber is called. The subscribers get the end after all earlier values (rule T7).
 */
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

/**
 * Adds a subscriber to the feed, and gives it the replay. This function throws only an unhandled
 * error of the newcomer itself, and in that case the newcomer is cancelled (rule T6).
 */
export function join(feed: Feed, newcomer: Subscriber, emitLast: boolean | undefined): void {
  feed.order.deliverNow(linkAndReplay, newcomer, emitLast, newcomer);
}

/**
 * Links the newcomer, and gives it the replay. No other subscriber runs between reading the last
 * value and linking the newcomer, so no emit can fall between those steps. The newcomer therefore
 * gets each value either as the replay or from a delivery, but never twice (rule T4).
 */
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
    feed.onCount?.();
    if (emitLast && last !== NONE) serve(feed, newcomer, last);
    if (end) serveEnd(feed, newcomer, end);
  } catch (ownError) {
    cancel(newcomer);
    throw ownError;
  }
}
