import { NONE } from '../../core/outcome.js';
import { PulledHistory } from '../../core/pulled-history.js';

/**
 * The history of a `switchLatest`. It normally has only the last value.
 *
 * An inner event can replay several values, for example if it has `{ retain: 3, replay: 3 }`. When
 * the operator switches to such an event, the operator's subscribers receive all three values. The
 * subscriber that starts a run must receive all three too, but is linked only after the first inner
 * event has replayed. This history keeps the replayed values until then.
 */
export class SwitchHistory extends PulledHistory {
  /** The replayed values that came before the last value, oldest first. */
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
