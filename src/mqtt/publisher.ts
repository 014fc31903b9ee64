import { NONE } from '../core/outcome.js';
import type { Source } from '../core/source.js';
import { readLast } from '../receive/read.js';
import { createId, type Link } from '../remote/link.js';
import { reject } from '../support/checks.js';
import { isOnline, listen, type IMqttClient } from './client.js';
import { isOutage, publishError } from './errors.js';
import { isSamePayload, propertiesOf, toJson, type Payload } from './format.js';

/** @internal */
export interface Route {
  readonly topic: string;
  readonly source: Source;
}

interface Publication {
  readonly route: Route;
  readonly data: unknown;
  readonly payload: Payload;
  readonly number: number;
  isSent: boolean;
}

/**
 * Gives the client nothing while it is offline, since its own store has no limit.
 * @internal
 */
export class Publisher {
  private readonly origin = createId();
  private lastNumber = 0;
  /** What the next connection may need: each topic's newest, if that is retained or unsent. */
  private readonly newest = new Map<Route, Publication>();
  /** The client calls itself connected a little earlier, while it still sends its own backlog. */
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

  /** The broker may have lost its data, or put the client's last will in its place. */
  private catchUp(): void {
    this.hasConnected = true;
    const inOrder = [...this.newest.values()].sort((a, b) => a.number - b.number);
    for (const publication of inOrder) {
      if (publication.isSent && !this.isRetained(publication))
        this.newest.delete(publication.route);
      else if (isOnline(this.client)) this.link.guard(() => this.publish(publication));
    }
  }

  private isRetained({ route, data, payload }: Publication): boolean {
    try {
      const last = readLast(route.source);
      if (last === NONE) return false;
      // A view may make its value anew, or show an older one of another member of its group.
      return Object.is(last, data) || isSamePayload(this.payloadOf(last, route.topic), payload);
    } catch {
      // The source has moved on to a value that could not be sent, which was reported then.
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
