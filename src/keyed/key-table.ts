import type { End } from '../core/outcome.js';
import { runAll } from '../core/unhandled.js';
import { WeakValues } from './weak-values.js';

/** The members of a `SubEvent`, from either entry, that a table uses. */
interface KeyEvent {
  readonly count: number;
  readonly hasLastEvent: boolean;
  emit(value: unknown): unknown;
  clearHistory(): void;
  complete(): void;
  error(reason: unknown): void;
  toConsumer(): object;
}

/**
 * Creates the event of one key. The event must call `onCount` after a subscriber has been linked,
 * before its replay, and after a subscriber has been cancelled.
 */
export type CreateEvent = (onCount: () => void) => KeyEvent;

/**
 * The record of one key. The event's feed holds the record through `onCount`, so the record lives as
 * long as anything can reach the feed. A view, for example, holds the feed but not the consumer.
 */
export interface Slot {
  readonly key: unknown;
  readonly event: KeyEvent;
  consumer?: object;
}

const FEWEST_SLOTS_TO_SWEEP = 64;

/**
 * The private state of a `KeyedEvent`. This class alone serves one without `start`, where a key is
 * active while it has a value or a subscriber.
 */
export class KeyTable {
  /** The keys that `keys` lists. Their slots must stay, even if nobody holds their consumers. */
  protected readonly active = new Map<unknown, Slot>();
  protected end: End | undefined;
  /** The slots whose consumers were handed out, so that a key never gets a second event. */
  readonly #lent = new WeakValues<Slot>();
  readonly #createEvent: CreateEvent;
  #sweepAt = FEWEST_SLOTS_TO_SWEEP;

  constructor(createEvent: CreateEvent) {
    this.#createEvent = createEvent;
  }

  consumerOf(key: unknown): object {
    const slot = this.#slotOf(key);
    if (!slot.consumer) {
      slot.consumer = slot.event.toConsumer();
      this.#lent.set(key, slot);
    }
    return slot.consumer;
  }

  emit(key: unknown, value: unknown): void {
    if (this.end) return;
    const slot = this.active.get(key);
    if (slot) slot.event.emit(value);
    else this.emitOnInactive(key, value);
  }

  keys(): unknown[] {
    this.dropExpired();
    return [...this.active.keys()];
  }

  clearHistory(key: unknown): void {
    const slot = this.active.get(key);
    if (!slot) return;
    slot.event.clearHistory();
    this.update(slot);
  }

  endAll(end: End): void {
    if (this.end) return;
    this.end = end;
    const slots = [...new Set([...this.active.values(), ...this.#lent.sweep()])];
    runAll([
      ...slots.map((slot) => () => this.update(slot)),
      ...slots.map((slot) => () => endEvent(slot.event, end)),
    ]);
  }

  /** Brings `active` up to date, after a change to the key's subscribers, its value or the end. */
  protected update(slot: Slot): void {
    const { key, event } = slot;
    if (event.count > 0 || event.hasLastEvent) this.active.set(key, slot);
    else this.active.delete(key);
  }

  protected emitOnInactive(key: unknown, value: unknown): void {
    const slot = this.#slotOf(key);
    slot.event.emit(value);
    this.update(slot);
  }

  /** An event tells nobody when its `maxAge` drops a value, so each active key has to be asked. */
  protected dropExpired(): void {
    for (const slot of this.active.values()) this.update(slot);
  }

  #slotOf(key: unknown): Slot {
    return this.active.get(key) ?? this.#lent.get(key) ?? this.#createSlot(key);
  }

  #createSlot(key: unknown): Slot {
    this.#sweepIfDue();
    const slot: Slot = { key, event: this.#createEvent(() => this.update(slot)) };
    if (this.end) endEvent(slot.event, this.end);
    return slot;
  }

  /**
   * Frees what nothing reports: expired keys, and on an engine without `FinalizationRegistry`, such
   * as Hermes, the entries of freed slots. Sweeping each time that the table has doubled costs a
   * constant time for each key.
   */
  #sweepIfDue(): void {
    if (this.active.size + this.#lent.size < this.#sweepAt) return;
    this.dropExpired();
    this.#sweepAt = FEWEST_SLOTS_TO_SWEEP + 2 * (this.active.size + this.#lent.sweep().length);
  }
}

function endEvent(event: KeyEvent, end: End): void {
  if (end.failed) event.error(end.reason);
  else event.complete();
}
