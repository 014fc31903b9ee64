// How an operator's value or end takes its place in its sequence. None of this delivers anything.
import type { Gate } from '../../core/backlog.js';
import { Delivery, retain } from '../../core/delivery.js';
import { PLAIN_EMIT } from '../../core/emit.js';
import { Ending } from '../../core/end.js';
import type { Feed } from '../../core/feed.js';
import { allowNested } from '../../core/feedback.js';
import type { End } from '../../core/outcome.js';
import { runPass } from '../../core/pass.js';
import { announceCall, announceCommit } from '../../core/watchers.js';

/**
 * Past the feedback limit a value is not refused, which would leave the operator behind its inputs,
 * but withheld from those who could keep the loop going.
 */
export function commitValue(feed: Feed, value: unknown, gate?: Gate, isWithheld = false): void {
  const { dispatcher } = feed;
  const chain = dispatcher.isDelivering ? dispatcher.nextChain() : undefined;
  const isDue = !isWithheld && (chain === undefined || allowNested(feed, chain, false));
  if (feed.watchers !== undefined) announceCall(feed);
  dispatcher.commit(new (isDue ? Delivery : Withheld)(feed, value, PLAIN_EMIT, chain, gate));
}

/** Changes what reads give, to a value or to `NONE`, and sends nothing to subscribers. */
export function replaceValue({ history, watchers }: Feed, value: unknown): void {
  if (Object.is(value, history.recall(0))) return;
  history.add(value);
  watchers?.forEach((watcher) => watcher.onReplace?.());
  runPass();
}

/** For the current subscribers. The feed stays usable. */
export function commitEnd(feed: Feed, end: End, gate?: Gate): void {
  const { dispatcher } = feed;
  announceCall(feed);
  dispatcher.commit(new Ending(feed, end, dispatcher.nextChain(), feed.liveSubscribers(), gate));
}

/** Goes only to the subscribers that have a watcher. */
class Withheld extends Delivery {
  override commit(): void {
    const { feed, value } = this;
    retain(feed, value);
    this.subscribers = feed.subscribers.filter(({ details }) => details?.watcher !== undefined);
    this.size = this.subscribers.length;
    announceCommit(feed, value, true);
  }
}
