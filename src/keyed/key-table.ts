import { runAll } from '../core/unhandled.js';
import { WeakValues } from './weak-values.js';

/** The members of a `SubEvent`, from either entry, that a table uses. */
interface KeyEvent {
  readonly count: number;
  readonly hasLastEvent: boolean;
  clearHistory(): void;
  complete(): void;
  error(reason: unknown): void;
  toConsumer(): object;
}

/** What a table needs of the main entry, or of `lite`. */
export interface Core {
  /**
   * Creates the event of one key. The event must call `onCount` after a subscriber has been linked,
   * before its replay, and after a subscriber has been cancelled.
   */
  createEvent(onCount: () => void): KeyEvent;
  feedOf(event: KeyEvent): unknown;
  emit(feed: unknown, value: unknown): void;
}

/**
 * The record of one key. The event's feed holds the record through `onCount`, so the record lives as
 * long as anything can reach the feed. A view, for example, holds the feed but not the consumer.
 */
export interface Slot {
  readonly key: unknown;
  readonly event: KeyEvent;
  /** An emit goes straight to the feed, because a look-up in a large `WeakMap` is slow. */
  readonly feed: unknown;
  consumer?: object;
}

/** Completes or fails the event of one key. */
export type EndEvent = (event: KeyEvent) => void;

const FEWEST_SLOTS_TO_SWEEP = 64;

/**
 * The private state of a `KeyedEvent`. This class alone serves one without `start`, where a key is
 * active while it has a value or a subscriber.
 */
export class KeyTable {
  /** The keys that `keys` lists. Their slots must stay, even if nobody holds their consumers. */
  protected readonly active = new Map<unknown, Slot>();
  protected end: EndEvent | undefined;
  /** The slots whose consumers were handed out, so that a key never gets a second event. */
  readonly #lent = new WeakValues<Slot>();
  readonly #core: Core;
  #sweepAt = FEWEST_SLOTS_TO_SWEEP;

  constructor(core: Core) {
    this.#core = core;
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
    if (slot) this.#core.emit(slot.feed, value);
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

  endAll(end: EndEvent): void {
    if (this.end) return;
    this.end = end;
    const slots = [...new Set([...this.active.values(), ...this.#lent.sweep()])];
    runAll([
      ...slots.map((slot) => () => this.update(slot)),
      ...slots.map((slot) => () => end(slot.event)),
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
    this.#core.emit(slot.feed, value);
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
    const event = this.#core.createEvent(() => this.update(slot));
    const slot: Slot = { key, event, feed: this.#core.feedOf(event) };
    this.end?.(event);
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
