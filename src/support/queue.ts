const FEWEST_SLOTS = 4;

/**
 * A first-in, first-out queue in a ring of slots. `Array.prototype.shift` is O(n) on large arrays;
 * this is O(1) amortised, and allocates nothing while its size is steady.
 */
export class Queue<T> {
  size = 0;
  /** Its length is 0 or a power of two, so that a mask finds a slot without a division. */
  private slots: (T | undefined)[] = [];
  private start = 0;

  push(item: T): void {
    if (this.size === this.slots.length) this.resize(Math.max(FEWEST_SLOTS, this.size * 2));
    this.slots[this.slotOf(this.size++)] = item;
  }

  /** The item at `index`, counted from the oldest. */
  at(index: number): T {
    return this.slots[this.slotOf(index)] as T;
  }

  /** Takes the oldest item out of a queue that is not empty. */
  shift(): T {
    const { slots, start } = this;
    const item = slots[start] as T;
    slots[start] = undefined;
    this.start = this.slotOf(1);
    this.size--;
    // Shrinks only when nearly empty, so that a size that wavers does not copy again and again.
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
