import { NONE } from '../core/outcome.js';
import type { Source } from '../core/source.js';
import { readLast } from '../receive/read.js';
import { createId, type Link } from '../remote/link.js';
import { reject } from '../support/checks.js';
import { isOnline, listen, type IMqttClient } from './client.js';
import { isOutage, publishError } from './errors.js';
import { isSamePayload, propertiesOf, toJson, type Payload } from './format.js';

/**
 * A source, and the topic on which its values are published.
 * @internal
 */
export interface Route {
  readonly topic: string;
  readonly source: Source;
}

/** One value, encoded and ready to publish. */
interface Publication {
  readonly route: Route;
  readonly data: unknown;
  readonly payload: Payload;
  /**
   * The value's position among all values of this publisher. It stays the same if the value is
   * published again, so that mirrors can recognise the repeat.
   */
  readonly number: number;
  /** Whether the value has been passed to the client. The broker may not have received it. */
  isSent: boolean;
}

/**
 * Publishes the values of one `expose` call. While the client is offline, the publisher keeps only
 * the newest value of each topic, and publishes those values when the client reconnects. Nothing is
 * passed to an offline client, because MQTT.js would queue the messages without limit.
 * @internal
 */
export class Publisher {
  /** The id of this publisher, which is sent with the number of each value. */
  private readonly origin = createId();
  private lastNumber = 0;
  /**
   * The newest value of each topic, for publishing after a reconnect. If the source retains no
   * values, the value is removed as soon as it has been sent.
   */
  private readonly newest = new Map<Route, Publication>();
  /**
   * True from the client's `connect` event until its `close` event. `client.connected` is used only
   * as the initial value, because it turns true earlier, while MQTT.js is still resending the
   * unacknowledged messages of the previous connection.
   */
  private hasConnected: boolean;

  constructor(
    private readonly client: IMqttClient,
    private readonly link: Link,
    private readonly encode: ((data: unknown) => Payload) | undefined,
  ) {
    this.hasConnected = client.connected;
    const onClose = (): void => void (this.hasConnected = false);
    link.onCancel(listen(client, { onConnect: () => this.catchUp(), onClose }));
  }

  send(route: Route, data: unknown): void {
    this.link.guard(() => {
      const payload = this.payloadOf(data, route.topic);
      const publication = { route, data, payload, number: ++this.lastNumber, isSent: false };
      this.newest.set(route, publication);
      if (this.hasConnected && isOnline(this.client)) this.publish(publication);
    });
  }

  private payloadOf(data: unknown, topic: string): Payload {
    const { encode } = this;
    if (encode === undefined) return toJson(data, topic);
    const payload = encode(data);
    if ((typeof payload === 'string' || ArrayBuffer.isView(payload)) && payload.length > 0) {
      return payload;
    }
    return reject('encode()', 'a string or bytes, and not empty, which clears a topic', payload);
  }

  /**
   * Runs at each connect. It publishes the newest value of each topic, if that value was never sent
   * or if the source still retains it.
   *
   * A value that was already sent is sent again because the broker may no longer have it. The
   * broker may have lost its data, or replaced the value with the client's last will, which is the
   * message that a broker publishes for a client whose connection breaks.
   */
  private catchUp(): void {
    this.hasConnected = true;
    const inOrder = [...this.newest.values()].sort((a, b) => a.number - b.number);
    for (const publication of inOrder) {
      if (publication.isSent && !this.isRetained(publication))
        this.newest.delete(publication.route);
      else if (isOnline(this.client)) this.link.guard(() => this.publish(publication));
    }
  }

  /** Returns whether the published value is still the last value that its source retains. */
  private isRetained({ route, data, payload }: Publication): boolean {
    try {
      const last = readLast(route.source);
      if (last === NONE) return false;
      // Having a last value is not enough: after one member's history is cleared, a view of a group
      // shows an older value of another member. The payloads are compared too, because a view may
      // create a new object for the same value when it is read.
      return Object.is(last, data) || isSamePayload(this.payloadOf(last, route.topic), payload);
    } catch {
      // The source's last value is now a different one, which cannot be read or encoded. That error
      // was already reported when that value was emitted.
      return false;
    }
  }

  private publish(publication: Publication): void {
    const { route, payload, number } = publication;
    const retain = !route.source.feed.history.keepsNothing;
    publication.isSent = true;
    if (!retain) this.newest.delete(route);
    const properties = propertiesOf({ origin: this.origin, number });
    this.client.publish(route.topic, payload, { qos: 1, retain, properties }, (error) => {
      if (error && !isOutage(error)) this.link.report(publishError(error, route.topic));
    });
  }
}
