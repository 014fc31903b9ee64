// Manages the broker subscriptions that all mirrors on one MQTT client share.
//
// A filter is the string that the client subscribes to. It is either a plain topic, or
// `$share/pool/topic`, which joins a pool. The broker gives each message of the topic to only one
// member of the pool.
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
 * Receives the messages of one filter for one mirror. A mirror of a group has one reader for each
 * member.
 * @internal
 */
export interface Reader {
  readonly filter: string;
  onMessage(payload: Uint8Array, packet: Packet | undefined): void;
  /**
   * Called just before the client subscribes to the filter, for this reader or for another reader.
   */
  onRequest(): void;
}

/**
 * The number of unsubscribed filters that are remembered for each client. A client may use any
 * number of topics over time, so without a limit the memory would grow for ever.
 */
const UNSUBSCRIBES_REMEMBERED = 1000;

const byClient = new WeakMap<IMqttClient, Subscriptions>();

/** @internal */
export function subscriptionsOf(client: IMqttClient): Subscriptions {
  if (!byClient.has(client)) byClient.set(client, new Subscriptions(client));
  return byClient.get(client)!;
}

/**
 * Tracks the readers of each filter on one client, passes messages to them, and unsubscribes from a
 * filter when its last reader is removed. MQTT.js does not count the users of a filter, so a mirror
 * that unsubscribed by itself would cut off the other mirrors.
 * @internal
 */
export class Subscriptions {
  /**
   * The readers, by topic and then by filter. A message names only its topic, and one topic can
   * have several filters: the plain topic, and one filter for each pool.
   */
  private readonly readers = new Map<string, Map<string, Set<Reader>>>();
  /** The filters that have readers, and that the client has been asked to subscribe to. */
  private readonly inUse = new Set<string>();
  /**
   * The filters for which an unsubscribe request is still owed. They have lost their last reader,
   * but the client or the broker may still be subscribed to them.
   */
  private readonly owed = new Set<string>();
  /**
   * The filters that this client has most recently unsubscribed from. A filter stays here even if
   * the client subscribes to it again, because `mayGetQueuedMessages` needs to know about the
   * earlier unsubscribe.
   */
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

  /**
   * Subscribes to the filters, and calls `done` when the request has succeeded or failed. Mirrors
   * call this method at every connect. MQTT.js can resubscribe by itself after a reconnect, but it
   * does not report when it has finished, and a mirror needs to know that to set `connected`.
   */
  subscribe(filters: readonly string[], done: (error?: unknown) => void): void {
    if (filters.length === 0) return done();
    for (const filter of filters) {
      this.inUse.add(filter);
      this.readersOf(filter)?.forEach((reader) => reader.onRequest());
    }
    const wanted = Object.fromEntries(filters.map((filter) => [filter, { qos: 1 }]));
    // Without `resubscribe: true`, MQTT.js skips a filter to which it is already subscribed. The
    // broker would then not send a new mirror the message that it has stored for the topic.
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
   * Returns whether a new reader of the filter might receive old messages that the broker has
   * queued for this client. A persistent session queues messages during an outage. Messages can
   * also remain queued from before an unsubscribe, because some brokers go on delivering such
   * messages after they have confirmed the unsubscribe and a new subscribe.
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
      // The filter is a pool. The broker counts the whole client as one member of the pool, so only
      // one reader may get the message. That reader moves to the end of the set, so that the
      // readers take turns.
      const [next] = readers;
      readers.delete(next);
      readers.add(next);
      next.onMessage(payload, packet);
    });
  };

  /**
   * Unsubscribes from the filters in `owed` if the client is online. Otherwise they wait for the
   * next connect. An offline client would queue the request, which would keep `client.end()` from
   * finishing. The queued request could also be sent after a later subscribe request, and undo it.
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
        // The broker may not have received the request, and a persistent session keeps its
        // subscriptions through an outage. Each filter is therefore assumed to be still subscribed.
        // A filter without readers goes back into `owed`, so that the unsubscribe is tried again.
        for (const filter of filters) (this.readersOf(filter) ? this.inUse : this.owed).add(filter);
        resumeEnd(this.client);
      }
      this.updateListeners();
    });
  }

  /**
   * Keeps only the listeners on the client that are needed now. The `message` listener is needed
   * while there are readers. The `connect` and `end` listeners are needed while `owed` is not empty
   * and `client.end()` has not been called.
   */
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
