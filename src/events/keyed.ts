import { emit } from '../core/emit.js';
import { feedOf } from '../core/registry.js';
import { KeyedBase } from '../keyed/base.js';
import type { IStartOptions } from '../keyed/options.js';
import { checkDuration, checkFunction, checkOptions } from '../support/checks.js';
import type { IEventOptions } from './options.js';
import { Preset } from './read-options.js';
import type { EventConsumer } from './receiver.js';
import { SubEvent } from './sub-event.js';

/** Options of the `KeyedEvent` constructor. Those of a `SubEvent` apply to each key separately. */
export interface IKeyedOptions<K = unknown, T = unknown>
  extends IEventOptions<T>, IStartOptions<K> {}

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
  constructor(options?: IKeyedOptions<K, T>) {
    const given = checkOptions(options, '{ start: (key) => open(key) }');
    checkFunction('start', given.start);
    checkDuration('linger', given.linger);
    // Each key's event is created later, from a copy, so a change to `options` has no effect. The
    // prototype keeps the options that are inherited, such as the methods of a class.
    const copy: object = Object.setPrototypeOf({ ...given }, given);
    super(given, {
      createEvent: (onCount) => new SubEvent(new Preset(copy, { onCount })),
      feedOf,
      emit,
    });
  }
}
