// This folder implements `KeyedEvent` for both the main entry and `lite`, so it imports neither
// core. This file has the public methods. Read key-table.ts next, which finds the event of a key,
// and then on-demand.ts, which starts and stops keys.
import { isAsync } from '../support/checks.js';
import { dispose } from '../support/symbols.js';
import { KeyTable, type Core, type EndEvent } from './key-table.js';
import { OnDemandTable, rejectAsyncStart, type Start } from './on-demand.js';
import type { IStartOptions } from './options.js';

const tables = new WeakMap<object, KeyTable>();

const complete: EndEvent = (event) => event.complete();

/**
 * The methods of `KeyedEvent`.
 * @typeParam C The `EventConsumer<T>` of the entry.
 */
export abstract class KeyedBase<K, T, C> {
  /**
   * Each entry checks the types of `start` and `linger` itself, in the wording of its other errors.
   * @internal
   */
  constructor({ start, linger }: IStartOptions<K>, core: Core) {
    if (start && isAsync(start)) rejectAsyncStart();
    // Creating an event checks the other options, so that a bad one does not wait for the first key.
    core.createEvent(() => {});
    const table = start ? new OnDemandTable(core, start as Start, linger ?? 0) : new KeyTable(core);
    tables.set(this, table);
  }

  /**
   * Returns the consumer of `key`. The call starts nothing, and returns the same object for the
   * same key, so you can make it during a render. Keys are compared as in a `Map`.
   */
  get(key: K): C {
    return tableOf(this).consumerOf(key) as C;
  }

  /**
   * Emits `data` on the event of `key`. With the option `start`, an emit on a key that is not
   * started is ignored.
   *
   * @throws The errors that subscribers threw and that no `onError` handled.
   */
  emit(key: K, data: T): this {
    tableOf(this).emit(key, data);
    return this;
  }

  /**
   * Returns the started keys in a new array, including those that linger. Without the option
   * `start`, returns the keys that have a value or a subscriber.
   */
  keys(): K[] {
    return tableOf(this).keys() as K[];
  }

  /**
   * Forgets the retained values of `key`, or of all keys if there is no argument. An explicit
   * `undefined` is a key like any other. Subscribers are not notified.
   */
  clearHistory(key?: K): void;
  clearHistory(...given: unknown[]): void {
    const table = tableOf(this);
    for (const key of given.length > 0 ? [given[0]] : table.keys()) table.clearHistory(key);
  }

  /**
   * Stops every started key at once, and then completes every key, including those that are asked
   * for later.
   *
   * @throws The errors of stops and the unhandled errors of subscribers, after all keys have ended.
   */
  complete(): void {
    tableOf(this).endAll(complete);
  }

  /**
   * Does what {@link complete} does, but ends every key with a failure.
   *
   * @throws `reason`, if a subscriber has no `error` callback and there is no `onError`.
   */
  error(reason: unknown): void {
    tableOf(this).endAll((event) => event.error(reason));
  }

  /**
   * Completes every key at the end of a `using` block.
   * @group Protocols
   */
  [dispose](): void {
    tableOf(this).endAll(complete);
  }

  /**
   * The name of the class. Having this tag also keeps Vue from wrapping the object in a proxy.
   * @group Protocols
   */
  get [Symbol.toStringTag](): string {
    return 'KeyedEvent';
  }
}

function tableOf(keyed: object): KeyTable {
  const table = tables.get(keyed);
  if (table) return table;
  throw new TypeError(
    'Invalid "this": expected a KeyedEvent. The method may be detached, or called on a proxy.',
  );
}
