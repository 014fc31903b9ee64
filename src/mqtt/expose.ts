import { NONE } from '../core/outcome.js';
import { sourceOf } from '../core/registry.js';
import { membersOf } from '../events/group.js';
import type { EventConsumer } from '../events/receiver.js';
import { readLast } from '../receive/read.js';
import type { Subscription } from '../receive/subscription.js';
import { readExposed } from '../remote/exposed.js';
import { follow } from '../remote/follow.js';
import { Link, type ILinkOptions } from '../remote/link.js';
import { checkFunction, checkOptions } from '../support/checks.js';
import { checkClient, type IMqttClient } from './client.js';
import { Publisher, type Route } from './publisher.js';
import { checkTopic, topicOfMember } from './topics.js';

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
  const from = readExposed(source);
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

function routesOfMembers(group: object, topic: string): Map<string, Route> | undefined {
  const members = membersOf(group);
  if (members === undefined) return undefined;
  const routes = Object.entries(members).map(([key, member]): [string, Route] => [
    key,
    { topic: topicOfMember(topic, key, 'source'), source: sourceOf(member) },
  ]);
  return new Map(routes);
}
