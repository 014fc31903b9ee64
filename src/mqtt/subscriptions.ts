import {
  hasEnded,
  hasPersistentSession,
  isOnline,
  listen,
  resumeEnd,
  type IMqttClient,
  type Packet,
} from './client.js';
import { denialIn, isOutage, subscribeError } from './errors.js';
import { Recent } from './recent.js';
import { topicOfFilter } from './topics.js';

/**
 * One topic of one mirror.
 * @internal
 */
export interface Reader {
  readonly filter: string;
  onMessage(payload: Uint8Array, packet: Packet | undefined): void;
  /** The client is about to subscribe to the filter, for this reader or another. */
  onRequest(): void;
}

/** A client may go through any number of topics, so the oldest are forgotten. */
const UNSUBSCRIBES_REMEMBERED = 1000;

const byClient = new WeakMap<IMqttClient, Subscriptions>();

/** @internal */
export function subscriptionsOf(client: IMqttClient): Subscriptions {
  if (!byClient.has(client)) byClient.set(client, new Subscriptions(client));
  return byClient.get(client)!;
}

/**
 * What the mirrors of one client are subscribed to. MQTT.js does not count who needs a topic.
 * @internal
 */
export class Subscriptions {
  /** By topic and then by filter, since a topic may have pools beside its plain filter. */
  private readonly readers = new Map<string, Map<string, Set<Reader>>>();
  /** The filters that the client has been asked for, and that have readers. */
  private readonly inUse = new Set<string>();
  /** The filters that have lost their last reader, but that the client or the broker may have. */
  private readonly owed = new Set<string>();
  /** The filters that have been unsubscribed. */
  private readonly unsubscribed = new Recent<true>(UNSUBSCRIBES_REMEMBERED);
  private stopListening: (() => void) | undefined;

  constructor(private readonly client: IMqttClient) {}

  add(readers: readonly Reader[]): void {
    for (const reader of readers) {
      const { filter } = reader;
      const topic = topicOfFilter(filter);
      const filters = this.readers.get(topic) ?? new Map<string, Set<Reader>>();
      filters.set(filter, (filters.get(filter) ?? new Set<Reader>()).add(reader));
      this.readers.set(topic, filters);
      if (this.owed.delete(filter)) this.inUse.add(filter);
    }
    this.settle();
  }

  remove(readers: readonly Reader[]): void {
    for (const reader of readers) {
      const { filter } = reader;
      const topic = topicOfFilter(filter);
      const filters = this.readers.get(topic)!;
      filters.get(filter)!.delete(reader);
      if (filters.get(filter)!.size > 0) continue;
      filters.delete(filter);
      if (filters.size === 0) this.readers.delete(topic);
      if (this.inUse.delete(filter)) this.owed.add(filter);
    }
    this.settle();
  }

  /** MQTT.js resubscribes by itself, but tells nobody when that is done. So we do it as well. */
  subscribe(filters: readonly string[], done: (error?: unknown) => void): void {
    if (filters.length === 0) return done();
    for (const filter of filters) {
      this.inUse.add(filter);
      this.readersOf(filter)?.forEach((reader) => reader.onRequest());
    }
    const wanted = Object.fromEntries(filters.map((filter) => [filter, { qos: 1 }]));
    // Without the flag, a topic that the client already has is skipped, and no stored value comes.
    this.client.subscribe(
      { ...wanted, resubscribe: true },
      (failure?: unknown, grants?: unknown) => {
        const error = failure ?? denialIn(grants);
        if (isOutage(error)) resumeEnd(this.client);
        done(error && subscribeError(error, Object.keys(wanted)));
      },
    );
  }

  /**
   * Whether a new reader can get messages from before an outage or an unsubscribe. A broker sends
   * what it has queued even after it has answered later requests.
   */
  mayGetQueuedMessages(filter: string): boolean {
    return hasPersistentSession(this.client) || this.unsubscribed.has(filter);
  }

  private readersOf(filter: string): Set<Reader> | undefined {
    return this.readers.get(topicOfFilter(filter))?.get(filter);
  }

  private readonly deliver = (topic: string, payload: Uint8Array, packet?: Packet): void => {
    this.readers.get(topic)?.forEach((readers, filter) => {
      if (filter === topic) return readers.forEach((reader) => reader.onMessage(payload, packet));
      // The broker sees one member of the pool in this client, so its mirrors take turns.
      const [next] = readers;
      readers.delete(next);
      readers.add(next);
      next.onMessage(payload, packet);
    });
  };

  /**
   * An offline client would queue an unsubscribe. That keeps it from ending, and may be sent after
   * a later subscribe.
   */
  private readonly settle = (): void => {
    if (this.owed.size > 0 && isOnline(this.client)) this.unsubscribe([...this.owed]);
    this.updateListeners();
  };

  private unsubscribe(filters: string[]): void {
    this.owed.clear();
    for (const filter of filters) this.unsubscribed.set(filter, true);
    this.client.unsubscribe(filters, (error?: unknown) => {
      if (isOutage(error)) {
        // A persistent session may still have them.
        for (const filter of filters) (this.readersOf(filter) ? this.inUse : this.owed).add(filter);
        resumeEnd(this.client);
      }
      this.updateListeners();
    });
  }

  private readonly updateListeners = (): void => {
    const { client, settle, updateListeners } = this;
    if (this.readers.size > 0) {
      this.stopListening ??= listen(client, { onMessage: this.deliver });
    } else {
      this.stopListening?.();
      this.stopListening = undefined;
    }
    client.removeListener('connect', settle);
    client.removeListener('end', updateListeners);
    if (this.owed.size === 0 || hasEnded(client)) return;
    client.on('connect', settle);
    client.on('end', updateListeners);
  };
}
