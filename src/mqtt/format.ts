// Payloads and stamps. Mirrors and owners of other releases rely on them.
import { reject } from '../support/checks.js';
import type { Packet } from './client.js';

/** The user property's name. Its value is the format version, the origin and the number. */
const STAMP = 'retained-events';
const VERSION = 1;
const STAMP_VALUE = /^1 (\S+) (\d+)$/;

const BYTE_ORDER_MARK = '\ufeff';
/** What `toString` makes of a byte that it cannot read. */
const REPLACEMENT_CHARACTER = '\ufffd';

export interface Stamp {
  readonly origin: string;
  readonly number: number;
}

export type Payload = string | Uint8Array;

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
  // MQTT.js gives a `Buffer`, in browsers too.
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

/** React Native and Jest's jsdom have no `TextDecoder`. */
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

/** MQTT.js leaves these out under protocol version 3.1.1. */
export function propertiesOf({ origin, number }: Stamp): Packet['properties'] {
  return { userProperties: { [STAMP]: `${VERSION} ${origin} ${number}` } };
}

/** A stamp of another version counts as none, since the payload can be used without it. */
export function stampOf(packet: Packet | undefined): Stamp | undefined {
  const match = STAMP_VALUE.exec(String(packet?.properties?.userProperties?.[STAMP]));
  return match ? { origin: match[1], number: Number(match[2]) } : undefined;
}
