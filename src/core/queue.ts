/**
 * A first-in, first-out queue in a ring of slots. `Array.prototype.shift` is O(n) on large arrays;
 * this is O(1) amortised, and allocates nothing while its size is steady.
 */
export class Queue<T> {
  size = 0;
  #slots: (T | undefined)[] = [];
  #start = 0;

  push(item: T): void {
    if (this.size === this.#slots.length) this.#resize();
    this.#slots[this.#slotOf(this.size++)] = item;
  }

  /** The item at `index`, counted from the oldest. */
  at(index: number): T {
    return this.#slots[this.#slotOf(index)] as T;
  }

  /** Takes the oldest item out of a queue that is not empty. */
  shift(): T {
    const item = this.at(0);
    this.#slots[this.#slotOf(0)] = undefined;
    this.#start = this.#slotOf(1);
    // Shrinks only when nearly empty, so that a size that wavers does not copy again and again.
    if (this.size-- * 8 < this.#slots.length) this.#resize();
    return item;
  }

  #slotOf(index: number): number {
    return (this.#start + index) % this.#slots.length;
  }

  #resize(): void {
    const slots = Array<T>(this.size * 2 + 1);
    for (let index = 0; index < this.size; index++) slots[index] = this.at(index);
    this.#slots = slots;
    this.#start = 0;
  }
}
