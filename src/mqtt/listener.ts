import type { SubEvent } from '../events/sub-event.js';
import type { Link } from '../remote/link.js';
import { isOnline, listen, type IMqttClient } from './client.js';
import { isOutage } from './errors.js';
import { Repeats, RepeatsInPool, type Sieve } from './repeats.js';
import { subscriptionsOf, type Reader } from './subscriptions.js';
import { topicOfFilter } from './topics.js';

/** @internal */
export type Decode = (payload: Uint8Array, topic: string) => unknown;

/** One topic of the mirror. Its `sieve` decides which of the topic's messages are emitted. */
interface Route extends Reader {
  readonly sieve: Sieve;
}

/**
 * Subscribes to the topics of one mirror. Each message from the broker is emitted on the target
 * event that belongs to its topic. The listener subscribes again each time the client reconnects.
 * @internal
 */
export class Listener {
  private routes: readonly Route[] = [];
  /**
   * How many times the connection has been lost. If this number changes while a subscribe request
   * is waiting, the answer belongs to an earlier connection, and is ignored.
   */
  private outages = 0;

  constructor(
    private readonly client: IMqttClient,
    private readonly link: Link,
    private readonly setConnected: (connected: boolean) => void,
  ) {}

  start(eventsByFilter: ReadonlyMap<string, SubEvent>, decode: Decode): void {
    const { client, link } = this;
    const routes = [...eventsByFilter].map(([filter, event]) => this.route(filter, event, decode));
    const subscribeAll = (): void => this.subscribe(routes, () => this.setConnected(true));
    const onClose = (): void => this.noteOutage();
    this.routes = routes;
    link.onCancel(listen(client, { onConnect: () => link.guard(subscribeAll), onClose }));
    subscriptionsOf(client).add(routes);
    link.onCancel(() => subscriptionsOf(client).remove(routes));
    link.onCancel(onClose);
    subscribeAll();
  }

  private route(filter: string, event: SubEvent, decode: Decode): Route {
    const { client, link } = this;
    const topic = topicOfFilter(filter);
    const subscribeAgain = (): void => link.guard(() => this.subscribe([route]));
    // `filter` is the string that the client subscribes to, and differs from `topic` only if it has
    // the form `$share/pool/topic`. The mirror then belongs to a pool of subscribers, and the
    // broker gives each message to only one subscriber of the pool.
    const sieve: Sieve =
      topic === filter
        ? new Repeats(subscriptionsOf(client).mayGetQueuedMessages(filter), subscribeAgain)
        : new RepeatsInPool();
    const route: Route = {
      filter,
      sieve,
      onRequest: () => sieve.noteRequest?.(),
      onMessage(payload, packet) {
        // An empty payload is not a value. It is how a publisher deletes the message that the
        // broker has stored for the topic.
        if (payload.length === 0 || !link.isLive || !sieve.isNew(payload, packet)) return;
        link.guard(() => event.emit(decode(payload, topic)));
      },
    };
    return route;
  }

  private subscribe(routes: readonly Route[], onSubscribed?: () => void): void {
    const { client, link, outages } = this;
    if (!isOnline(client)) return;
    const filters = routes.map(({ filter }) => filter);
    subscriptionsOf(client).subscribe(filters, (error) => {
      if (this.outages !== outages || !link.isLive || isOutage(error)) return;
      if (error) return link.report(error);
      for (const { sieve } of routes) sieve.noteSubscribed?.();
      onSubscribed?.();
    });
  }

  private noteOutage(): void {
    this.outages++;
    for (const { sieve } of this.routes) sieve.noteOutage?.();
    this.setConnected(false);
  }
}
