import { runAll } from '../core/unhandled.js';
import { isThenable } from '../support/checks.js';
import { startTimer } from '../support/host.js';
import { KeyTable, type Core, type Slot } from './key-table.js';

export type Start = (key: unknown) => unknown;

interface OnDemandSlot extends Slot {
  /** What `start` returned, which is the stop if it is a function. */
  stop?: unknown;
  /** Cancels the timer of a key that lingers. */
  cancelTimer?: () => void;
  /**
   * Whether the key's `start` or stop is running. If that function subscribes to the key or cancels,
   * the next start or stop waits until the function has returned. Otherwise the rest of a stop could
   * close the channel that a nested start has just opened.
   */
  isChanging?: boolean;
}

export function rejectAsyncStart(): never {
  throw new TypeError('Invalid "start": it is async, so its stop would be lost.');
}

/** The table of a `KeyedEvent` that has `start`. A key is active from its start to its stop. */
export class OnDemandTable extends KeyTable {
  readonly #start: Start;
  readonly #linger: number;

  constructor(core: Core, start: Start, linger: number) {
    super(core);
    this.#start = start;
    this.#linger = linger;
  }

  protected override update(slot: OnDemandSlot): void {
    if (slot.isChanging) return;
    const isStarted = this.active.has(slot.key);
    if (slot.event.count > 0 && !this.end) {
      stopLingering(slot);
      if (!isStarted) this.#startKey(slot);
    } else if (isStarted) {
      if (this.end || this.#linger === 0) this.#stopKey(slot);
      else if (this.#linger < Infinity) {
        slot.cancelTimer ??= startTimer(this.#linger, () => this.#stopKey(slot));
      }
    }
  }

  /** A value for a stopped key is a message that was still under way at the stop, and is ignored. */
  protected override emitOnInactive(): void {}

  /** A started key stays active without a value. */
  protected override dropExpired(): void {}

  #startKey(slot: OnDemandSlot): void {
    const start = this.#start;
    this.active.set(slot.key, slot);
    try {
      slot.stop = change(slot, () => start(slot.key));
      // The constructor cannot recognise an `async` function that a compiler has lowered.
      if (isThenable(slot.stop)) rejectAsyncStart();
    } catch (error) {
      this.#deactivate(slot);
      throw error;
    }
    this.update(slot);
  }

  #stopKey(slot: OnDemandSlot): void {
    const { stop } = slot;
    this.#deactivate(slot);
    runAll([() => typeof stop === 'function' && change(slot, stop), () => this.update(slot)]);
  }

  #deactivate(slot: OnDemandSlot): void {
    stopLingering(slot);
    slot.stop = undefined;
    this.active.delete(slot.key);
    slot.event.clearHistory();
  }
}

function change(slot: OnDemandSlot, startOrStop: CallableFunction): unknown {
  slot.isChanging = true;
  try {
    return startOrStop();
  } finally {
    slot.isChanging = false;
  }
}

function stopLingering(slot: OnDemandSlot): void {
  slot.cancelTimer?.();
  slot.cancelTimer = undefined;
}
