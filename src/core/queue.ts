/** A first-in, first-out queue. `Array.prototype.shift` is O(n) on large arrays; this is not. */
export class Queue<T> {
  private items: (T | undefined)[] = [];
  private start = 0;

  get size(): number {
    return this.items.length - this.start;
  }

  push(item: T): void {
    this.items.push(item);
  }

  peek(): T | undefined {
    return this.items[this.start];
  }

  /** Takes the oldest item out of a queue that is not empty. */
  shift(): T {
    const item = this.items[this.start] as T;
    this.items[this.start++] = undefined;
    // Copying only when half the slots are spent keeps the cost O(1) amortised.
    if (this.start > 16 && this.start >= this.size) {
      this.items = this.items.slice(this.start);
      this.start = 0;
    }
    return item;
  }

  /** A copy of the newest `count` items, oldest first. */
  newest(count: number): T[] {
    return this.items.slice(Math.max(this.start, this.items.length - count)) as T[];
  }

  clear(): void {
    this.items = [];
    this.start = 0;
  }
}
