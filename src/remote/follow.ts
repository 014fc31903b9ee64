import { cancel } from '../core/cancel.js';
import { createSubscriber, type Details } from '../core/feed.js';
import { join } from '../core/join.js';
import { COMPLETED, failure, type End } from '../core/outcome.js';
import type { Source } from '../core/source.js';
import type { Link } from './link.js';

interface Follower extends Pick<Details, 'onMemberEnd'> {
  onValue(value: unknown): void;
  onEnd(end: End): void;
}

/** Subscribes while `link` is live. The source's `cancelAll` cancels the link; its end does not. */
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
