import { membersOf } from '../events/group.js';
import type { EventConsumer } from '../events/receiver.js';
import type { Subscription } from '../receive/subscription.js';
import { readExposed } from '../remote/exposed.js';
import { Channel, type IPortOptions } from './channel.js';
import { Owner } from './owner.js';
import type { Port } from './ports.js';

/**
 * Sends an event, consumer, view or group through a port. Each {@link mirror} at the other end
 * receives the values that `source` retains, then each later value, and then the completion or
 * failure of `source`.
 *
 * A mirror that was already listening when `expose` was called receives every value, even if the
 * exposing thread stays busy and never returns to its event loop. A later mirror begins with what
 * `source` retains when this side answers that mirror.
 *
 * @returns A subscription, which you cancel to stop sending. The subscription stays live after
 * `source` has ended, so that later mirrors still receive the retained values and the end.
 *
 * @example
 * ```ts
 * import { expose } from 'retained-events/port';
 * const channel = new BroadcastChannel('theme');
 * const subscription = expose(new StateEvent('dark'), channel);
 * console.log(subscription.cancel()); // → true
 * channel.close();
 * ```
 */
export function expose(
  source: EventConsumer<unknown>,
  port: Port,
  options?: IPortOptions,
): Subscription {
  const from = readExposed(source);
  const channel = new Channel(port, options);
  channel.link.start(() => new Owner(from, membersOf(source), channel).start());
  return channel.link.toSubscription();
}
