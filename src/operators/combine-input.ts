import type { Feed } from '../core/feed.js';
import { LastValue } from '../core/history.js';
import type { Source, View } from '../core/source.js';
import { Bridge } from '../receive/bridge.js';
import { readLast } from '../receive/read.js';
import { relayOf } from './paced.js';

const relays = new WeakMap<Source, Source>();

/** A bridged input announces no commits. All combines share its relay, so that they agree. */
function withCommits(input: Source): Source {
  if (!(input instanceof Bridge)) return input;
  if (!relays.has(input)) relays.set(input, relayOf(input));
  return relays.get(input)!;
}

/**
 * One input of a `combine`. A `map` or a group makes one object for a subscriber and another for a
 * read. The combine must count them as one value, or its result would change for nothing.
 */
export class CombineInput implements Source {
  readonly feed: Feed;
  readonly view: View | undefined;
  private readonly makesObjects: boolean;

  constructor(given: Source) {
    ({ feed: this.feed, view: this.view } = withCommits(given));
    const { history } = this.feed;
    const isPlain = this.view === undefined && history instanceof LastValue;
    this.makesObjects = !isPlain && !history.keepsNothing;
  }

  /** Notes what the newest commit gave, until the input's history changes. */
  remember(value: unknown): void {
    if (this.mayBeCopy(value)) this.feed.history.memo.set(this, value);
  }

  /** The newest value, or `NONE`. */
  read(): unknown {
    return this.asRemembered(readLast(this));
  }

  asRemembered(value: unknown): unknown {
    return this.mayBeCopy(value) ? (this.feed.history.memo.get(this) ?? value) : value;
  }

  private mayBeCopy(value: unknown): boolean {
    return this.makesObjects && (typeof value === 'object' || typeof value === 'function');
  }
}
