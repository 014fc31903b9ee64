import { cancel } from '../core/cancel.js';
import { createSubscriber, type Details } from '../core/feed.js';
import { join } from '../core/join.js';
import { COMPLETED, failure, type End } from '../core/outcome.js';
import type { Source } from '../core/source.js';
import type { Link } from './link.js';

/** The callbacks with which `expose` receives the values and the end of its source. */
interface Follower extends Pick<Details, 'onMemberEnd'> {
  onValue(value: unknown): void;
  onEnd(end: End): void;
}

/**
 * Subscribes `follower` to `source` until `link` is cancelled. If the subscription is cancelled
 * from the source's side, as by `cancelAll`, the link is cancelled too. The end of the source does
 * not cancel the link, because the owner must still give the retained values to mirrors that come
 * later.
 *
 * @param replay The largest number of retained values to replay to `follower`.
 */
export function follow(link: Link, source: Source, replay: number, follower: Follower): void {
  let hasEnded = false;
  const takeEnd = (end: End): void => {
    hasEnded = true;
    follower.onEnd(end);
  };
  const subscriber = createSubscriber(source.feed, follower.onValue, {
    signal: link.signal,
    observer: { complete: () => takeEnd(COMPLETED), error: (reason) => takeEnd(failure(reason)) },
    onMemberEnd: follower.onMemberEnd,
    onCancel() {
      if (!hasEnded) link.cancel();
    },
  });
  link.onCancel(() => cancel(subscriber));
  join(source, subscriber, replay);
}
