import type { SubEvent } from '../events/sub-event.js';
import { Link, type ILinkOptions } from '../remote/link.js';
import { readTarget, startMirror, type IMirror, type MirrorTarget } from '../remote/mirror.js';
import { checkFunction, checkOptionsWithSignal, reject } from '../support/checks.js';
import { checkClient, type IMqttClient } from './client.js';
import { fromJson } from './format.js';
import { Listener, type Decode } from './listener.js';
import { checkFilter, topicOfMember } from './topics.js';

/** Options of {@link mirror}. */
export interface IMirrorOptions extends ILinkOptions {
  /**
   * Converts the payload of a message, which is a `Buffer`, to the value to emit. By default,
   * payloads are parsed as JSON.
   */
  decode?(payload: Uint8Array): unknown;
}

/**
 * Emits on `target` each value that is published on an MQTT topic, starting with the last value
 * that the broker has stored. Each member of a group receives the values of its own topic,
 * `topic/name`.
 *
 * Mirrors of `$share/pool/topic` divide the values of `topic` among themselves: each value goes to
 * one of the mirrors. They do not receive the stored value.
 *
 * The option `onError` is called if a payload cannot be decoded, with the decoder's error as the
 * `cause`, and later payloads still arrive. It is also called if the broker denies the
 * subscription, with the broker's reason code as the error's `code`.
 *
 * @throws A `RangeError` for the topics and member names that `expose` refuses, except for a pool.
 * The topic `'resubscribe'` is refused too, because MQTT.js would read it as an option.
 *
 * @returns The running mirror. Its `connected` state is true while the client is connected and
 * subscribed, even if no value has arrived yet.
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
  const given = checkOptionsWithSignal(options, '{ onError: console.error }');
  const decode = checkFunction('decode', given.decode);
  const link = new Link(given);
  return startMirror(link, (setConnected) => {
    new Listener(client, link, setConnected).start(events, decode ? withTopic(decode) : fromJson);
  });
}

/**
 * Returns the event to emit on for each filter. A filter is the string that the client subscribes
 * to: a topic, or `$share/pool/topic`.
 */
function eventsByFilter(
  target: MirrorTarget,
  members: Map<string, SubEvent> | undefined,
  topic: string,
): Map<string, SubEvent> {
  const events = new Map<string, SubEvent>();
  if (members) members.forEach((it, key) => events.set(topicOfMember(topic, key, 'target'), it));
  else events.set(topic, target as SubEvent);
  // MQTT.js receives the topics as the keys of an object, and reads the key `resubscribe` as an
  // option. A topic with that name would never be subscribed to.
  if (events.has('resubscribe'))
    reject('topic', 'one that MQTT.js takes for no option', topic, RangeError);
  return events;
}

/** Wraps the user's `decode` function, so that the errors that it throws name the topic. */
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
