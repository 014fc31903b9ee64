import type { Callback, Feed } from '../../core/feed.js';
import { LastValue } from '../../core/history.js';
import type { Sink, Source, Start, View } from '../../core/source.js';
import { readLast } from '../../receive/read.js';

/**
 * One input of a `combine`.
 *
 * An input can give a subscriber and a read different objects for the same emit. For example,
 * `event.map((n) => ({ n }))` creates an object for each, and a group does the same with its
 * `{ name, data }`. A `combine` compares values by reference, so it would see a change where there
 * was none. This class therefore remembers the object that the run received, and returns that
 * object from reads until the input's history changes.
 */
export class CombineInput implements Source {
  readonly feed: Feed;
  readonly view: View | undefined;
  /** How many retained values a run asks for when it subscribes to this input. */
  readonly replay: number = 1;
  private readonly makesObjects: boolean;
  private remembered: unknown = undefined;
  /**
   * The id of the history's memo when `remembered` was set, or 0 if `remembered` is not needed. A
   * different id shows that the history has changed.
   */
  private memoId = 0;

  constructor({ feed, view }: Source) {
    this.feed = feed;
    this.view = view;
    const isPlain = view === undefined && feed.history instanceof LastValue;
    this.makesObjects = !isPlain && !feed.history.keepsNothing;
  }

  /** Returns a function that passes each committed value through the input's view to `sink`. */
  pipe(sink: Sink, start: Start): Callback {
    return this.view?.pipe(sink, start) ?? sink.next;
  }

  /** Remembers the value from the newest commit, for use until the input's history changes. */
  remember(value: unknown): void {
    this.memoId = this.mayBeCopy(value) ? this.feed.history.memo.id : 0;
    this.remembered = this.memoId === 0 ? undefined : value;
  }

  /** Returns the input's newest value, or `NONE` if the input has no value. */
  read(): unknown {
    return this.asRemembered(readLast(this));
  }

  /**
   * Returns the remembered object in place of `value`, if the input can create several objects for
   * one emit and its history has not changed since `remember`. Otherwise returns `value`.
   */
  asRemembered(value: unknown): unknown {
    if (this.memoId === 0 || this.memoId !== this.feed.history.memo.id) this.remembered = undefined;
    return this.mayBeCopy(value) ? (this.remembered ?? value) : value;
  }

  private mayBeCopy(value: unknown): boolean {
    return this.makesObjects && (typeof value === 'object' || typeof value === 'function');
  }
}
