import { membersOf } from '../events/group.js';
import type { EventConsumer } from '../events/receiver.js';
import type { Subscription } from '../receive/subscription.js';
import { readExposed } from '../remote/exposed.js';
import { Channel, type IPortOptions } from './channel.js';
import { Owner } from './owner.js';
import type { Port } from './ports.js';

/**
 * Sends an event, consumer, view or group through a port. Each {@link mirror} at the other end
 * gets what it retains, then each later value, and then its end. Either side may start first. A
 * mirror that came first is served even if this thread never returns to its event loop.
 *
 * @returns A subscription that stays live after the source's end, for mirrors that come late.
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
