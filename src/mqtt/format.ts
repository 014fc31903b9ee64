// Topics, payloads and stamps. Mirrors and owners of other releases rely on them.
import { reject } from '../support/checks.js';
import type { Packet } from './client.js';

/** The user property's name. Its value is the format version, the origin and the number. */
const STAMP = 'retained-events';
const VERSION = 1;
const STAMP_VALUE = /^1 (\S+) (\d+)$/;

export interface Stamp {
  readonly origin: string;
  readonly number: number;
}

export function checkTopic(topic: string): void {
  const expected = 'a topic that is not empty and has no wildcard';
  if (typeof topic !== 'string') reject('topic', 'a string', topic);
  if (topic === '' || /[+#\0]/.test(topic)) reject('topic', expected, topic, RangeError);
}

/** @param argument The name of the argument that is the group. */
export function topicOfMember(topic: string, key: string, argument: string): string {
  const expected = 'a group whose names have no "/", "+" or "#"';
  if (/[/+#\0]/.test(key)) reject(argument, expected, key, RangeError);
  return `${topic}/${key}`;
}

export function toJson(data: unknown, topic: string): string {
  try {
    // An empty payload would clear the topic.
    return JSON.stringify(data ?? null) ?? reject('data', 'a value that JSON has', data);
  } catch (cause) {
    throw new TypeError(`A value for "${topic}" cannot be JSON. ${(cause as Error).message}`, {
      cause,
    });
  }
}

export function fromJson(payload: Uint8Array, topic: string): unknown {
  try {
    // MQTT.js gives a `Buffer`, in browsers too.
    return JSON.parse(payload.toString());
  } catch (cause) {
    throw new SyntaxError(`A payload on "${topic}" is no JSON. ${(cause as Error).message}`, {
      cause,
    });
  }
}

/** MQTT.js leaves these out under protocol version 3.1.1. */
export function propertiesOf({ origin, number }: Stamp): Packet['properties'] {
  return { userProperties: { [STAMP]: `${VERSION} ${origin} ${number}` } };
}

/** A stamp of another version counts as none, since the payload can be used without it. */
export function stampOf(packet: Packet | undefined): Stamp | undefined {
  const match = STAMP_VALUE.exec(String(packet?.properties?.userProperties?.[STAMP]));
  return match ? { origin: match[1], number: Number(match[2]) } : undefined;
}
