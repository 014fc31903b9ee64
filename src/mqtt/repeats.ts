import type { Packet } from './client.js';
import { stampOf } from './format.js';

/** Each restart of an owner is a new origin, so the oldest are forgotten. */
const ORIGINS_REMEMBERED = 100;

/** Recognises the messages of one topic that a mirror has already had. */
export class Repeats {
  /** The highest number from each origin. The origin that was heard last is last. */
  private readonly highest = new Map<string, number>();
  private lastPayload: Uint8Array | undefined;

  /** Notes the message, and returns whether it is new. */
  isNew(payload: Uint8Array, packet: Packet | undefined): boolean {
    const { highest, lastPayload } = this;
    const stamp = stampOf(packet);
    this.lastPayload = payload;
    // Each subscribe on the client, not only ours, brings the broker's stored message again.
    if (stamp === undefined)
      return !(packet?.retain && lastPayload && isSame(lastPayload, payload));

    const { origin, number } = stamp;
    if (number <= (highest.get(origin) ?? 0)) return false;
    highest.delete(origin);
    highest.set(origin, number);
    if (highest.size > ORIGINS_REMEMBERED) highest.delete([...highest.keys()][0]);
    return true;
  }

  /** After an outage, an equal payload without a stamp may well be a new message. */
  noteOutage(): void {
    this.lastPayload = undefined;
  }
}

function isSame(a: Uint8Array, b: Uint8Array): boolean {
  return a.length === b.length && a.every((byte, index) => byte === b[index]);
}
