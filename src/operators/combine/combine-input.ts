import type { Callback, Feed } from '../../core/feed.js';
import { LastValue } from '../../core/history.js';
import type { Sink, Source, Start, View } from '../../core/source.js';
import { readLast } from '../../receive/read.js';

/**
 * One input of a `combine`. A `map` or a group makes one object for a subscriber and another for a
 * read. The combine must count them as one value, or its result would change for nothing.
 */
export class CombineInput implements Source {
  readonly feed: Feed;
  readonly view: View | undefined;
  /** How many retained values a run asks for when it subscribes to this input. */
  readonly replay: number = 1;
  private readonly makesObjects: boolean;
  private remembered: unknown = undefined;
  private memoId = 0;

  constructor({ feed, view }: Source) {
    this.feed = feed;
    this.view = view;
    const isPlain = view === undefined && feed.history instanceof LastValue;
    this.makesObjects = !isPlain && !feed.history.keepsNothing;
  }

  /** Returns the function that takes the feed's commits, and gives `sink` the input's values. */
  pipe(sink: Sink, start: Start): Callback {
    return this.view?.pipe(sink, start) ?? sink.next;
  }

  /** Notes what the newest commit gave, until the input's history changes. */
  remember(value: unknown): void {
    this.remembered = value;
    this.memoId = this.mayBeCopy(value) ? this.feed.history.memo.id : 0;
  }

  /** The newest value, or `NONE`. */
  read(): unknown {
    return this.asRemembered(readLast(this));
  }

  asRemembered(value: unknown): unknown {
    if (this.memoId === 0 || this.memoId !== this.feed.history.memo.id) this.remembered = undefined;
    return this.mayBeCopy(value) ? (this.remembered ?? value) : value;
  }

  private mayBeCopy(value: unknown): boolean {
    return this.makesObjects && (typeof value === 'object' || typeof value === 'function');
  }
}
