/** A first-in, first-out queue. `Array.prototype.shift` is O(n) on large arrays; this is not. */
export class Queue<T> {
  #items: (T | undefined)[] = [];
  #start = 0;

  get size(): number {
    return this.#items.length - this.#start;
  }

  push(item: T): void {
    this.#items.push(item);
  }

  /** The item at `index`, counted from the oldest. */
  at(index: number): T {
    return this.#items[this.#start + index] as T;
  }

  /** Takes the oldest item out of a queue that is not empty. */
  shift(): T {
    const item = this.at(0);
    this.#items[this.#start++] = undefined;
    // Copying only when half the slots are spent keeps the cost O(1) amortised.
    if (this.#start > 16 && this.#start >= this.size) {
      this.#items = this.#items.slice(this.#start);
      this.#start = 0;
    }
    return item;
  }
}
