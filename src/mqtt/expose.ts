import { NONE } from '../core/outcome.js';
import { sourceOf } from '../core/registry.js';
import type { Source } from '../core/source.js';
import { membersOf } from '../events/group.js';
import type { EventConsumer } from '../events/receiver.js';
import { readLast } from '../receive/read.js';
import type { Subscription } from '../receive/subscription.js';
import { follow } from '../remote/follow.js';
import { createId, Link, type ILinkOptions } from '../remote/link.js';
import { checkFunction, checkOptions, reject } from '../support/checks.js';
import { checkClient, isOnline, isOutage, listen, type IMqttClient } from './client.js';
import { checkTopic, propertiesOf, toJson, topicOfMember } from './format.js';

/** Options of {@link expose}. */
export interface IExposeOptions extends ILinkOptions {
  /** Makes the payload, which must not be empty. For a group it gets a member's value. The default is JSON. */
  // eslint-disable-next-line @typescript-eslint/no-explicit-any -- a group's members have many types
  encode?: (data: any) => string | Uint8Array;
}

/**
 * Publishes the source's last value and each later one, at QoS 1, and retained unless the source
 * retains nothing. A group's members go to `topic/name`. The end is not sent.
 *
 * @returns A subscription that stays live after the source's end, to publish again after an outage.
 *
 * @example
 * ```ts
 * import mqtt from 'mqtt';
 * import { expose } from 'retained-events/mqtt';
 * const client = await mqtt.connectAsync(process.env.MQTT_URL!, { protocolVersion: 5 });
 * console.log(expose(new StateEvent(21.5), client, 'hall/celsius').live); // → true
 * await client.endAsync();
 * ```
 */
export function expose(
  source: EventConsumer<unknown>,
  client: IMqttClient,
  topic: string,
  options?: IExposeOptions,
): Subscription {
  const from = sourceOf(source, 'source');
  checkClient(client);
  checkTopic(topic);
  const members = routesOfMembers(source, topic);
  const given = checkOptions(options, '{ onError: console.error }');
  const encode = checkFunction('encode', given.encode);
  const link = new Link(given);

  link.start(() => {
    const publisher = new Publisher(client, link, encode);
    const whole = { topic, source: from };
    for (const route of members?.values() ?? []) {
      const last = readLast(route.source);
      if (last !== NONE) publisher.send(route, last);
    }
    follow(link, from, members ? 0 : 1, {
      onValue(value) {
        if (members === undefined) return publisher.send(whole, value);
        const { name, data } = value as { name: string; data: unknown };
        publisher.send(members.get(name)!, data);
      },
      onEnd(end) {
        // The owner knows of its own `error` call, but not that a view or an operator has failed.
        if (end.failed && !from.feed.end?.failed) link.report(end.reason);
      },
    });
  });
  return link.toSubscription();
}

interface Route {
  readonly topic: string;
  readonly source: Source;
}

function routesOfMembers(group: object, topic: string): Map<string, Route> | undefined {
  const members = membersOf(group);
  if (members === undefined) return undefined;
  const routes = Object.entries(members).map(([key, member]): [string, Route] => [
    key,
    { topic: topicOfMember(topic, key, 'source'), source: sourceOf(member) },
  ]);
  return new Map(routes);
}

interface Publication {
  readonly payload: string | Uint8Array;
  readonly retain: boolean;
  readonly number: number;
}

/** Gives the client nothing while it is offline, since its own store has no limit. */
class Publisher {
  private readonly origin = createId();
  private lastNumber = 0;
  /** What the next connection must get: each topic's newest, if that is retained or unsent. */
  private readonly newest = new Map<string, Publication>();
  /** The client calls itself connected a little earlier, while it still sends its own backlog. */
  private hasConnected: boolean;

  constructor(
    private readonly client: IMqttClient,
    private readonly link: Link,
    private readonly encode: IExposeOptions['encode'],
  ) {
    this.hasConnected = client.connected;
    const onClose = (): void => void (this.hasConnected = false);
    link.onCancel(listen(client, { onConnect: () => this.catchUp(), onClose }));
  }

  send({ topic, source }: Route, data: unknown): void {
    this.link.guard(() => {
      const payload = this.payloadOf(data, topic);
      const retain = !source.feed.history.keepsNothing;
      const publication = { payload, retain, number: ++this.lastNumber };
      this.newest.set(topic, publication);
      if (this.hasConnected && isOnline(this.client)) this.publish(topic, publication);
    });
  }

  private payloadOf(data: unknown, topic: string): string | Uint8Array {
    const { encode } = this;
    if (encode === undefined) return toJson(data, topic);
    const payload = encode(data);
    if ((typeof payload === 'string' || ArrayBuffer.isView(payload)) && payload.length > 0) {
      return payload;
    }
    return reject('encode()', 'a string or bytes, and not empty, which clears a topic', payload);
  }

  private catchUp(): void {
    this.hasConnected = true;
    const inOrder = [...this.newest].sort(([, a], [, b]) => a.number - b.number);
    for (const [topic, publication] of inOrder) {
      if (isOnline(this.client)) this.link.guard(() => this.publish(topic, publication));
    }
  }

  private publish(topic: string, { payload, retain, number }: Publication): void {
    if (!retain) this.newest.delete(topic);
    const properties = propertiesOf({ origin: this.origin, number });
    this.client.publish(topic, payload, { qos: 1, retain, properties }, this.onPublished);
  }

  private readonly onPublished = (error?: unknown): void => {
    if (error && !isOutage(error)) this.link.report(error);
  };
}
