// These functions commit an operator's values and its end, but deliver nothing. The delivery
// happens when the outermost call on the operator's dispatcher finishes, in `Dispatcher.leave`.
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
 * Commits `value` on the operator's feed. If there is a `gate`, the delivery waits until it opens.
 *
 * In a feedback loop, subscribers keep causing nested emits. An ordinary event breaks the loop by
 * dropping the emit that exceeds the limit on nested emits. An operator must not drop a value,
 * because the operator would then disagree with its inputs. The value is "withheld" instead: it is
 * retained, but is given only to `combine`s and components, so the other subscribers cannot
 * continue the loop.
 * @param isWithheld Whether `value` was derived from a withheld value, and must be withheld too.
 */
export function commitValue(feed: Feed, value: unknown, gate?: Gate, isWithheld = false): void {
  const { dispatcher } = feed;
  const chain = dispatcher.isDelivering ? dispatcher.nextChain() : undefined;
  const isDue = !isWithheld && (chain === undefined || allowNested(feed, chain, false));
  if (feed.watchers !== undefined) announceCall(feed);
  dispatcher.commit(new (isDue ? Delivery : Withheld)(feed, value, PLAIN_EMIT, chain, gate));
}

/**
 * Replaces the value that reads return, and sends nothing to subscribers. Pass `NONE` to leave the
 * feed without a value. Watchers are told, so that components show the change.
 */
export function replaceValue({ history, watchers }: Feed, value: unknown): void {
  if (Object.is(value, history.recall(0))) return;
  history.add(value);
  watchers?.forEach((watcher) => watcher.onReplace?.());
  runPass();
}

/**
 * Commits an end for the feed's current subscribers only. The feed itself does not end, so a later
 * subscriber can start a new run.
 */
export function commitEnd(feed: Feed, end: End, gate?: Gate): void {
  const { dispatcher } = feed;
  announceCall(feed);
  dispatcher.commit(new Ending(feed, end, dispatcher.nextChain(), feed.liveSubscribers(), gate));
}

/**
 * The delivery of a withheld value (see `commitValue`). Only the subscribers that have a watcher
 * get the value, so that `combine`s and components still agree with the operator.
 */
class Withheld extends Delivery {
  override commit(): void {
    const { feed, value } = this;
    retain(feed, value);
    this.subscribers = feed.subscribers.filter(({ details }) => details?.watcher !== undefined);
    this.size = this.subscribers.length;
    announceCommit(feed, value, true);
  }
}
