/** A map that keeps only the `limit` most recently set keys, and forgets the older keys. */
export class Recent<Value> {
  /** Ordered from the least recently set key to the most recently set key. */
  private readonly entries = new Map<string, Value>();

  constructor(private readonly limit: number) {}

  has(key: string): boolean {
    return this.entries.has(key);
  }

  get(key: string): Value | undefined {
    return this.entries.get(key);
  }

  set(key: string, value: Value): void {
    const { entries } = this;
    // A `Map` leaves an existing key in its old position. Deleting the key first moves it to the
    // end.
    entries.delete(key);
    entries.set(key, value);
    if (entries.size <= this.limit) return;
    const [oldest] = entries.keys();
    entries.delete(oldest);
  }
}
