/** A map that keeps only the `limit` keys that were set last. */
export class Recent<Value> {
  /** The newest is last. */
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
    entries.delete(key);
    entries.set(key, value);
    if (entries.size <= this.limit) return;
    const [oldest] = entries.keys();
    entries.delete(oldest);
  }
}
