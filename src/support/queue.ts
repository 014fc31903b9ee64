const FEWEST_SLOTS = 4;

/**
 * A first-in, first-out queue, stored in a ring buffer. It replaces a plain array, whose `shift`
 * takes O(n) time when the array is large. Here, `push` and `shift` take amortised O(1) time, and
 * allocate nothing while the size of the queue stays about the same.
 */
export class Queue<T> {
  size = 0;
  /**
   * The length of this array is 0 or a power of two, so that `slotOf` can wrap an index around with
   * a bit mask, which is faster than a division.
   */
  private slots: (T | undefined)[] = [];
  /** The index in `slots` of the oldest item. */
  private start = 0;

  push(item: T): void {
    if (this.size === this.slots.length) this.resize(Math.max(FEWEST_SLOTS, this.size * 2));
    this.slots[this.slotOf(this.size++)] = item;
  }

  /** Returns the item at `index`, where 0 is the oldest item. */
  at(index: number): T {
    return this.slots[this.slotOf(index)] as T;
  }

  /** Removes and returns the oldest item. The queue must not be empty. */
  shift(): T {
    const { slots, start } = this;
    const item = slots[start] as T;
    slots[start] = undefined;
    this.start = this.slotOf(1);
    this.size--;
    // The array is halved only when it is at most one eighth full. If it were halved sooner, a
    // queue whose size goes up and down could copy its items again and again.
    if (slots.length > FEWEST_SLOTS && this.size * 8 <= slots.length) this.resize(slots.length / 2);
    return item;
  }

  private slotOf(index: number): number {
    return (this.start + index) & (this.slots.length - 1);
  }

  private resize(length: number): void {
    const slots = Array<T>(length);
    for (let index = 0; index < this.size; index++) slots[index] = this.at(index);
    this.slots = slots;
    this.start = 0;
  }
}
