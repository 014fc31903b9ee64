import { NONE } from '../../core/outcome.js';
import { PulledHistory } from '../../core/pulled-history.js';

/**
 * An inner event may replay several values. At a switch they all reach the subscribers, and so they
 * must at the start too. Until the first subscriber has joined, this therefore holds them all.
 */
export class SwitchHistory extends PulledHistory {
  /** Those before the last value, oldest first. */
  private earlier: unknown[] | undefined = undefined;

  override get size(): number {
    return super.size + (this.earlier?.length ?? 0);
  }

  override add(value: unknown): void {
    this.earlier = undefined;
    super.add(value);
  }

  addForFirstSubscriber(value: unknown): void {
    (this.earlier ??= []).push(this.recall(0));
    super.add(value);
  }

  dropEarlier(): void {
    if (this.earlier !== undefined) this.add(this.recall(0));
  }

  override recall(back: number): unknown {
    if (back === 0) return super.recall(0);
    return back < this.size ? this.earlier![this.earlier!.length - back] : NONE;
  }

  override newest(count: number): unknown[] {
    if (this.earlier === undefined || count <= 1) return super.newest(count);
    return [...this.earlier.slice(1 - count), this.recall(0)];
  }
}
