// The main entry's answers to the questions of other copies. core/ask.ts describes each question.
import type { Answers } from '../core/ask.js';
import type { Feed } from '../core/feed.js';
import { lendHold } from '../core/hold.js';
import { afterPass } from '../core/pass.js';
import { currentEndOf, type Source } from '../core/source.js';

export function answer(source: Source, question: keyof Answers): unknown {
  const { feed } = source;
  switch (question) {
    case 'replays':
      return feed.usualReplay > 0;
    case 'restarts':
      return feed.restarts;
    case 'onError':
      return feed.onError;
    case 'hold':
      return feed.isDerived ? lendHold() : undefined;
    case 'watch':
      return feed.isDerived ? (listener: () => void) => watchReplace(feed, listener) : undefined;
    case 'end': {
      const end = currentEndOf(source);
      // The answer is a copy, so that the holder of a consumer cannot change the event's end.
      return end && { ...end };
    }
    default:
      return undefined;
  }
}

function watchReplace(feed: Feed, listener: () => void): () => void {
  const watcher = { onReplace: () => afterPass(listener) };
  feed.watch(watcher);
  return () => feed.unwatch(watcher);
}
