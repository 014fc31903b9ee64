import { KeyedBase } from '../keyed/base.js';
import { check, readOptions, reject } from './checks.js';
import { emit } from './feed.js';
import type { IKeyedOptions } from './options.js';
import type { EventConsumer } from './receiver.js';
import { feedOfSender } from './registry.js';
import { MAIN_ONLY, SubEvent } from './sub-event.js';

/**
 * An event for each key, such as a symbol or a document's id. Each key has its own subscribers, last
 * value and order. With the option `start`, a key runs only while somebody subscribes to it.
 *
 * @typeParam K The keys.
 * @typeParam T The values.
 *
 * @example
 * ```ts
 * const prices = new KeyedEvent<string, number>({
 *   start(symbol) {
 *     console.log('open', symbol);
 *     return () => console.log('close', symbol);
 *   },
 * });
 * const subscription = prices.get('ACME').subscribe(console.log); // → open ACME
 * prices.emit('ACME', 12); // → 12
 * subscription.cancel(); // → close ACME
 * ```
 */
export class KeyedEvent<K = unknown, T = unknown> extends KeyedBase<K, T, EventConsumer<T>> {
  /** Creates a keyed event. Without `start`, every key takes emits and keeps its value. */
  constructor(options?: IKeyedOptions<K>) {
    const given = readOptions(options, MAIN_ONLY);
    const { name, emitLast, onError, retain, start, linger } = given;
    check('start', start, 'function');
    check('linger', linger, 'number');
    if (!((linger ?? 0) >= 0)) reject('linger', 'a number from 0', RangeError);
    const createEvent = (onCount: () => void): SubEvent => {
      const event = new SubEvent({ name, emitLast, onError, retain });
      feedOfSender(event).onCount = onCount;
      return event;
    };
    super(given, { createEvent, feedOf: feedOfSender, emit });
  }
}
