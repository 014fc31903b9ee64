import { NONE } from '../core/outcome.js';
import { sourceOf } from '../core/registry.js';
import { membersOf } from '../events/group.js';
import type { EventConsumer } from '../events/receiver.js';
import { readLast } from '../receive/read.js';
import type { Subscription } from '../receive/subscription.js';
import { readExposed } from '../remote/exposed.js';
import { follow } from '../remote/follow.js';
import { Link, type ILinkOptions } from '../remote/link.js';
import { checkFunction, checkOptionsWithSignal } from '../support/checks.js';
import { checkClient, type IMqttClient } from './client.js';
import { Publisher, type Route } from './publisher.js';
import { checkTopic, topicOfMember } from './topics.js';

/** Options of {@link expose}. */
export interface IExposeOptions extends ILinkOptions {
  /**
   * Converts a value to the payload of its message. The payload must not be empty. For a group, the
   * function receives the member's value, without the member's name. By default, values are sent as
   * JSON.
   */
  // eslint-disable-next-line @typescript-eslint/no-explicit-any -- a group's members have many types
  encode?: (data: any) => string | Uint8Array;
}

/**
 * Publishes the last value of `source`, and each later value, on an MQTT topic. Each member of a
 * group is published on a topic of its own, `topic/name`. The completion or failure of `source` is
 * not sent.
 *
 * Messages are sent at QoS 1. They have the retain flag, so that the broker stores the last value,
 * unless `source` retains no values.
 *
 * The option `onError` is called if a value cannot be encoded or sent, or if the broker denies a
 * publish. It is also called if `source` fails, unless `source` is an event, or a view of an event,
 * on which you called `error` yourself. Under MQTT 3.1.1, a broker that rejects a message can close
 * the connection, and the client then sends that message again at each reconnect, without end.
 *
 * @throws A `RangeError` if the topic is empty, is longer than 65,535 bytes, starts with `$share/`,
 * or contains `+`, `#`, a control character or a Unicode non-character. The name of a group's
 * member must not contain those characters or `/`.
 *
 * @returns A subscription that you cancel to stop publishing. It stays live after `source` has
 * ended, so that the last value can be published again after a reconnect.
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
  const given = checkOptionsWithSignal(options, '{ onError: console.error }');
  const encode = checkFunction('encode', given.encode);
  const link = new Link(given);

  link.start(() => {
    const publisher = new Publisher(client, link, encode);
    const whole = { topic, source: from };
    for (const route of members?.values() ?? []) {
      const last = readLast(route.source);
      if (last !== NONE) publisher.send(route, last);
    }
    // A group needs no replay, because the loop above has sent the last value of each member.
    follow(link, from, members ? 0 : 1, {
      onValue(value) {
        if (members === undefined) return publisher.send(whole, value);
        const { name, data } = value as { name: string; data: unknown };
        publisher.send(members.get(name)!, data);
      },
      onEnd(end) {
        // A failure is reported unless the program caused it by calling `error` on the event, in
        // which case the program already knows. Other failures, such as a throw in a `map` function
        // or the failure of an operator, could otherwise go unnoticed, because ends are not sent
        // over MQTT.
        if (end.failed && !from.feed.end?.failed) link.report(end.reason);
      },
    });
  });
  return link.toSubscription();
}

/**
 * Returns the topic and the source of each member, by name, or `undefined` if `group` is not a
 * group.
 */
function routesOfMembers(group: object, topic: string): Map<string, Route> | undefined {
  const members = membersOf(group);
  if (members === undefined) return undefined;
  const routes = Object.entries(members).map(([key, member]): [string, Route] => [
    key,
    { topic: topicOfMember(topic, key, 'source'), source: sourceOf(member) },
  ]);
  return new Map(routes);
}
