// The format of the MQTT messages. Owners and mirrors of other releases rely on this format, so it
// must stay compatible. docs/internals/wire-formats.md describes it.
//
// A message has a payload, which is the encoded value, and under MQTT 5 also a stamp. The stamp
// identifies the value, so that a mirror can recognise a value that arrives twice.
import { reject } from '../support/checks.js';
import type { Packet } from './client.js';

/**
 * The name of the MQTT user property that carries the stamp. The value of the property is the
 * format version, the origin and the number, separated by spaces.
 */
const STAMP = 'retained-events';
const VERSION = 1;
const STAMP_VALUE = /^1 (\S+) (\d+)$/;

const BYTE_ORDER_MARK = '\ufeff';
/**
 * The character that a `Buffer`'s `toString` puts in the place of bytes that are not valid UTF-8.
 */
const REPLACEMENT_CHARACTER = '\ufffd';

export interface Stamp {
  /** The id of the `expose` call that published the value. */
  readonly origin: string;
  /**
   * The position of the value among all values of that `expose` call, starting at 1. A value that
   * is published again keeps its number.
   */
  readonly number: number;
}

export type Payload = string | Uint8Array;

export function toJson(data: unknown, topic: string): string {
  try {
    // `undefined` has no JSON form, and is sent as `null`. An empty payload is not an option,
    // because it would make the broker delete the message that it has stored for the topic.
    return JSON.stringify(data ?? null) ?? reject('data', 'a value that JSON has', data);
  } catch (cause) {
    throw new TypeError(`A value for "${topic}" cannot be JSON. ${(cause as Error).message}`, {
      cause,
    });
  }
}

export function fromJson(payload: Uint8Array, topic: string): unknown {
  // The payload from MQTT.js is a `Buffer`, even in browsers, so `toString` decodes it as UTF-8.
  const text = payload.toString();
  if (text.includes(REPLACEMENT_CHARACTER) && !isUtf8(payload)) {
    throw new SyntaxError(`A payload on "${topic}" is no UTF-8, which JSON has to be.`);
  }
  try {
    return JSON.parse(text.startsWith(BYTE_ORDER_MARK) ? text.slice(1) : text);
  } catch (cause) {
    throw new SyntaxError(`A payload on "${topic}" is no JSON. ${(cause as Error).message}`, {
      cause,
    });
  }
}

/**
 * Checks the bytes with `decodeURIComponent`, which throws on invalid UTF-8. `TextDecoder` cannot
 * be used, because React Native and Jest's jsdom do not have it.
 */
function isUtf8(bytes: Uint8Array): boolean {
  const escapes = Array.from(bytes, (byte) => `%${byte.toString(16).padStart(2, '0')}`);
  try {
    decodeURIComponent(escapes.join(''));
    return true;
  } catch {
    return false;
  }
}

export function isSamePayload(a: Payload, b: Payload): boolean {
  if (typeof a === 'string' || typeof b === 'string') return a === b;
  return a.length === b.length && a.every((byte, index) => byte === b[index]);
}

/**
 * Returns the message properties that carry a stamp. MQTT 3.1.1 has no properties, so under that
 * version MQTT.js silently sends the message without its stamp.
 */
export function propertiesOf({ origin, number }: Stamp): Packet['properties'] {
  return { userProperties: { [STAMP]: `${VERSION} ${origin} ${number}` } };
}

/**
 * Returns the stamp of a received message, or `undefined` if the message has no stamp. A stamp in
 * an unknown format also gives `undefined` and no error, because the payload is still usable.
 */
export function stampOf(packet: Packet | undefined): Stamp | undefined {
  const match = STAMP_VALUE.exec(String(packet?.properties?.userProperties?.[STAMP]));
  return match ? { origin: match[1], number: Number(match[2]) } : undefined;
}
