import type { SubEvent } from '../events/sub-event.js';
import { Link, type ILinkOptions } from '../remote/link.js';
import { readTarget, startMirror, type IMirror, type MirrorTarget } from '../remote/mirror.js';
import { checkFunction, checkOptions, reject } from '../support/checks.js';
import { checkClient, type IMqttClient } from './client.js';
import { fromJson } from './format.js';
import { Listener, type Decode } from './listener.js';
import { checkFilter, topicOfMember } from './topics.js';

/** Options of {@link mirror}. */
export interface IMirrorOptions extends ILinkOptions {
  /** Makes the value from a payload, which is a `Buffer`. The default reads JSON. */
  decode?(payload: Uint8Array): unknown;
}

/**
 * Emits into `target` what is published on `topic`, starting from the broker's last value. A
 * group's members take `topic/name`. `connected` is true while the client is connected and
 * subscribed, which does not mean that a value has arrived. Mirrors of `$share/pool/topic` share
 * the topic's values between them.
 *
 * @example
 * ```ts
 * import mqtt from 'mqtt';
 * import { mirror } from 'retained-events/mqtt';
 * const client = await mqtt.connectAsync(process.env.MQTT_URL!, { protocolVersion: 5 });
 * const celsius = new SubEvent<number>();
 * console.log(await mirror(celsius, client, 'hall/celsius').connected.waitFor(Boolean)); // → true
 * await client.endAsync();
 * ```
 */
export function mirror(
  target: MirrorTarget,
  client: IMqttClient,
  topic: string,
  options?: IMirrorOptions,
): IMirror {
  const members = readTarget(target);
  checkClient(client);
  checkFilter(topic);
  const events = eventsByFilter(target, members, topic);
  const given = checkOptions(options, '{ onError: console.error }');
  const decode = checkFunction('decode', given.decode);
  const link = new Link(given);
  return startMirror(link, (setConnected) => {
    new Listener(client, link, setConnected).start(events, decode ? withTopic(decode) : fromJson);
  });
}

function eventsByFilter(
  target: MirrorTarget,
  members: Map<string, SubEvent> | undefined,
  topic: string,
): Map<string, SubEvent> {
  const events = new Map<string, SubEvent>();
  if (members) members.forEach((it, key) => events.set(topicOfMember(topic, key, 'target'), it));
  else events.set(topic, target as SubEvent);
  if (events.has('resubscribe'))
    reject('topic', 'one that MQTT.js takes for no option', topic, RangeError);
  return events;
}

/** Makes the errors of the caller's `decode` name the topic. */
function withTopic(decode: (payload: Uint8Array) => unknown): Decode {
  return (payload, topic) => {
    try {
      return decode(payload);
    } catch (cause) {
      const why = (cause as Error | undefined)?.message ?? String(cause);
      throw new Error(`A payload on "${topic}" cannot be decoded. ${why}`, { cause });
    }
  };
}
