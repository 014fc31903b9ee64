// Which of a topic's messages a mirror emits. It drops what it has had, but must still end on the
// value that the broker retains, even if that is one that it has had before.
import { startTimer } from '../support/host.js';
import type { Packet } from './client.js';
import { isSamePayload, stampOf, type Stamp } from './format.js';
import { Recent } from './recent.js';

/** Each restart of an owner is a new origin, so the oldest are forgotten. */
const ORIGINS_REMEMBERED = 100;

/** An owner that reconnects sends its unacknowledged values again, and its newest comes last. */
const WAIT_FOR_RESEND_MS = 1000;

interface Message {
  readonly payload: Uint8Array;
  readonly stamp: Stamp | undefined;
}

/** Judges the messages of one topic for one mirror. */
export interface Sieve {
  /** Notes the message, and returns whether it is to be emitted. */
  isNew(payload: Uint8Array, packet: Packet | undefined): boolean;
  /** This mirror or another subscribes to the topic, which brings the stored message. */
  noteRequest?(): void;
  /** The broker has confirmed this mirror's subscription. */
  noteSubscribed?(): void;
  /** The connection is gone, or the mirror is. */
  noteOutage?(): void;
}

export class Repeats implements Sieve {
  /** The highest number from each origin. */
  private readonly lastNumbers = new Recent<number>(ORIGINS_REMEMBERED);
  /** What the target has. */
  private last: Message | undefined;
  private hasHadMessage = false;
  private isSubscribed = false;
  /** The requests since the mirror last started over, less the stored messages dropped for them. */
  private storedMessagesDue = 0;
  private stopTimer: (() => void) | undefined;

  /**
   * @param mayGetQueuedMessages Whether messages can be old ones, with a gap after them.
   * @param subscribeAgain Makes the broker send its stored message.
   */
  constructor(
    private readonly mayGetQueuedMessages: boolean,
    private readonly subscribeAgain: () => void,
  ) {}

  isNew(payload: Uint8Array, packet: Packet | undefined): boolean {
    const message = { payload, stamp: stampOf(packet) };
    const isNew = isStored(packet) ? this.judgeStored(message) : this.judgeLive(message);
    this.hasHadMessage = true;
    if (isNew) this.accept(message);
    return isNew;
  }

  noteRequest(): void {
    this.storedMessagesDue++;
  }

  noteSubscribed(): void {
    this.isSubscribed = true;
  }

  noteOutage(): void {
    this.startOver();
    this.cancelAsking();
    // An equal payload without a stamp may well be a new message now.
    if (this.last?.stamp === undefined) this.last = undefined;
  }

  /** Makes the next stored message count. */
  private startOver(): void {
    this.hasHadMessage = this.isSubscribed = false;
    this.storedMessagesDue = 0;
  }

  /** Each subscribe on the client, not only ours, brings the stored message again. */
  private judgeStored(message: Message): boolean {
    if (this.leadOf(message) > 0) return true;
    if (isSame(message, this.last)) return false;
    if (!this.hasHadMessage) return true;
    const hasMissedNothing = this.isSubscribed && !this.mayGetQueuedMessages;
    if (hasMissedNothing) return false;
    // A backlog does not show where it ends. If we drop fewer than were asked for, one that is
    // fresh is left.
    if (this.storedMessagesDue <= 1) return true;
    this.storedMessagesDue--;
    return false;
  }

  private judgeLive(message: Message): boolean {
    const { last } = this;
    const lead = this.leadOf(message);
    if (message.stamp === undefined || lead > 0) return true;
    // The owner is back, after its last will or another program's message.
    if (lead === 0 && last?.stamp === undefined) return true;
    this.cancelAsking();
    if (!isSame(message, last)) this.askBrokerAfter(lead === 0 ? 0 : WAIT_FOR_RESEND_MS);
    return false;
  }

  /** By how much its number is above the highest from its origin. */
  private leadOf({ stamp }: Message): number {
    return stamp === undefined ? 0 : stamp.number - (this.lastNumbers.get(stamp.origin) ?? 0);
  }

  private accept(message: Message): void {
    this.last = message;
    this.cancelAsking();
    const { stamp } = message;
    if (stamp !== undefined) this.lastNumbers.set(stamp.origin, stamp.number);
  }

  /** A live message does not say whether the broker has stored it, so we ask. */
  private askBrokerAfter(delay: number): void {
    this.stopTimer = startTimer(delay, () => {
      this.startOver();
      this.subscribeAgain();
    });
  }

  private cancelAsking(): void {
    this.stopTimer?.();
    this.stopTimer = undefined;
  }
}

/** A member of a pool gets any part of the sequence, in any order, and nothing that is stored. */
export class RepeatsInPool implements Sieve {
  private last: Message | undefined;

  isNew(payload: Uint8Array, packet: Packet | undefined): boolean {
    if (isStored(packet)) return false;
    const { last } = this;
    const message = (this.last = { payload, stamp: stampOf(packet) });
    return message.stamp === undefined || last?.stamp === undefined || !isSame(message, last);
  }
}

/** One that the broker sends a second time is from an earlier connection, and may be outdated. */
function isStored(packet: Packet | undefined): boolean {
  return packet?.retain === true && packet.dup !== true;
}

function isSame(a: Message, b: Message | undefined): boolean {
  if (b === undefined) return false;
  if (a.stamp === undefined || b.stamp === undefined) return isSamePayload(a.payload, b.payload);
  return a.stamp.origin === b.stamp.origin && a.stamp.number === b.stamp.number;
}
