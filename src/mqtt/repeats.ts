// Decides which of a topic's messages a mirror emits. There are two goals. The mirror should not
// emit a value twice just because MQTT delivers it twice. But the mirror must end up with the value
// that the broker has stored, even if that means going back to a value that it emitted earlier.
//
// Terms used in this file:
// - A stamp identifies a value. It consists of an origin, which is the id of the `expose` call that
//   published the value, and a number, which grows with each value of that origin. Messages have no
//   stamp under MQTT 3.1.1, or if they come from another program.
// - The stored message is the last message with the retain flag that the broker has received on the
//   topic. The broker sends the stored message in answer to each subscribe request.
// - A live message is one that the broker forwards because it has just been published.
// - Queued messages are old messages that the broker still has to deliver to this client. They date
//   from before an unsubscribe, or from a lost connection in a persistent session, where the broker
//   keeps messages for an offline client. A queued message can be the answer to an earlier
//   subscribe request. It then looks like the stored message, even if the broker has stored a newer
//   message since. The last queued message is not always the topic's current value, because the
//   broker queues nothing while the client is unsubscribed.
import { startTimer } from '../support/host.js';
import type { Packet } from './client.js';
import { isSamePayload, stampOf, type Stamp } from './format.js';
import { Recent } from './recent.js';

/**
 * The number of origins that a mirror remembers for each topic. Each restart of an owner creates a
 * new origin, so without a limit the memory would grow for ever.
 */
const ORIGINS_REMEMBERED = 100;

/**
 * How long a mirror waits after it has received an old value again, before it asks the broker for
 * the stored message. An owner that reconnects resends its unacknowledged values in order. If the
 * owner's newest value arrives within this time, the mirror does not need to ask.
 */
const WAIT_FOR_RESEND_MS = 1000;

interface Message {
  readonly payload: Uint8Array;
  readonly stamp: Stamp | undefined;
}

/** Decides which messages of one topic are emitted by one mirror. */
export interface Sieve {
  /** Records that the message has arrived, and returns whether the mirror should emit it. */
  isNew(payload: Uint8Array, packet: Packet | undefined): boolean;
  /**
   * Called when the client is about to subscribe to the topic, for this mirror or for another
   * mirror. Each such request makes the broker send the stored message again. The request is noted
   * before it is sent, because MQTT.js 5.17 can pass on the stored message before it calls the
   * callback of `subscribe`.
   */
  noteRequest?(): void;
  /** Called when the broker has confirmed this mirror's subscription. */
  noteSubscribed?(): void;
  /** Called when the connection is lost, and when the mirror is cancelled. */
  noteOutage?(): void;
}

/** The sieve for an ordinary subscription, which receives all messages of its topic. */
export class Repeats implements Sieve {
  /** For each origin, the number of the last value that the mirror emitted from that origin. */
  private readonly lastNumbers = new Recent<number>(ORIGINS_REMEMBERED);
  /** The last message that the mirror emitted. */
  private last: Message | undefined;
  /** Whether any message has arrived since the last `startOver`, or since the mirror began. */
  private hasHadMessage = false;
  /** Whether the broker has confirmed this mirror's subscription since the last `startOver`. */
  private isSubscribed = false;
  /**
   * The number of subscribe requests since the last `startOver`, minus the number of doubtful
   * messages that were dropped. A doubtful message is a stored message that could be either current
   * or outdated. The end of `judgeStored` explains how this number is used.
   */
  private storedMessagesDue = 0;
  /** Stops the timer that `askBrokerAfter` has started. */
  private stopTimer: (() => void) | undefined;

  /**
   * @param mayGetQueuedMessages Whether it is possible that this mirror receives queued messages.
   * @param subscribeAgain Subscribes to the topic again, which makes the broker send the stored
   * message.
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
    // Messages without a stamp can only be compared by payload. During the outage, someone may
    // publish the same payload again as a new value. Forget the last message, so that the new value
    // is not dropped as a repeat.
    if (this.last?.stamp === undefined) this.last = undefined;
  }

  /**
   * Forgets the subscribe requests and whether a message has arrived, but keeps `last` and
   * `lastNumbers`. If the next message is a stored message, it is then emitted even if it is old,
   * unless it is the same as the last emitted message.
   */
  private startOver(): void {
    this.hasHadMessage = this.isSubscribed = false;
    this.storedMessagesDue = 0;
  }

  /**
   * Returns whether to emit a stored message. The broker sends the stored message whenever any code
   * subscribes to the topic on this client, so a mirror that is up to date receives it too.
   */
  private judgeStored(message: Message): boolean {
    // The stamp shows that the mirror has not emitted this value yet.
    if (this.leadOf(message) > 0) return true;
    if (isSame(message, this.last)) return false;
    // The first message after subscribing is the broker's current value. The mirror follows the
    // broker even to an older value, as after the broker has restarted with stale data.
    if (!this.hasHadMessage) return true;
    // A mirror that is subscribed, and gets no queued messages, has received everything that was
    // published. The stored message then answers someone else's request, and emitting it would take
    // the target back to an older value.
    const hasMissedNothing = this.isSubscribed && !this.mayGetQueuedMessages;
    if (hasMissedNothing) return false;
    // The messages that the mirror has had so far may have been queued messages, so the target may
    // be out of date. Nothing marks where the queued messages end, so the mirror cannot tell
    // whether this stored message is outdated or current. Each subscribe request brings one current
    // stored message, though. So after three requests, for example, the mirror drops at most two
    // doubtful messages and emits the rest. At least one current message is then emitted.
    if (this.storedMessagesDue <= 1) return true;
    this.storedMessagesDue--;
    return false;
  }

  /** Returns whether to emit a live message. */
  private judgeLive(message: Message): boolean {
    const { last } = this;
    const lead = this.leadOf(message);
    if (message.stamp === undefined || lead > 0) return true;
    // An owner that reconnects publishes its newest value again, with the same number. Meanwhile
    // the mirror may have emitted a message without a stamp, such as the owner's "last will", which
    // is a message that the broker publishes for a client that has lost its connection. The owner's
    // value must then replace that message.
    if (lead === 0 && last?.stamp === undefined) return true;
    this.cancelAsking();
    // The message is a repeat, and is dropped. But the broker stores repeats too. So if the repeat
    // differs from the last emitted message, the target and the broker might now disagree, and the
    // mirror asks for the stored message. If `lead` is negative, the owner is probably resending
    // several values in order, so the mirror first waits for the later values.
    if (!isSame(message, last)) this.askBrokerAfter(lead === 0 ? 0 : WAIT_FOR_RESEND_MS);
    return false;
  }

  /**
   * Returns how far the message's number is ahead of the last number emitted from the same origin.
   * The result is positive for a new value, and zero or negative for a repeat. It is also zero for
   * a message without a stamp.
   */
  private leadOf({ stamp }: Message): number {
    return stamp === undefined ? 0 : stamp.number - (this.lastNumbers.get(stamp.origin) ?? 0);
  }

  private accept(message: Message): void {
    this.last = message;
    this.cancelAsking();
    const { stamp } = message;
    if (stamp !== undefined) this.lastNumbers.set(stamp.origin, stamp.number);
  }

  /**
   * Subscribes again after `delay` milliseconds, to make the broker send the stored message. There
   * is no other way to learn what the broker has stored, because a live message does not show
   * whether it was published with the retain flag.
   */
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

/**
 * The sieve for a mirror in a pool (`$share/pool/topic`), where the broker gives each message to
 * only one of the subscribers. Such a mirror can receive any of the values in any order, so a low
 * number does not indicate a repeat. A live message is dropped only if it has the same stamp as the
 * message just before it.
 */
export class RepeatsInPool implements Sieve {
  private last: Message | undefined;

  isNew(payload: Uint8Array, packet: Packet | undefined): boolean {
    // A pool is never sent the stored message, so a stored message must be the answer to another
    // subscription of the same client.
    if (isStored(packet)) return false;
    const { last } = this;
    const message = (this.last = { payload, stamp: stampOf(packet) });
    return message.stamp === undefined || last?.stamp === undefined || !isSame(message, last);
  }
}

/**
 * Returns whether the packet is a stored message. A packet with the `dup` flag is left over from an
 * earlier connection, and the broker may have stored a newer value since then. Such a packet is
 * therefore treated as a live message.
 */
function isStored(packet: Packet | undefined): boolean {
  return packet?.retain === true && packet.dup !== true;
}

/** Compares two messages by their stamps if both have a stamp, and otherwise by their payloads. */
function isSame(a: Message, b: Message | undefined): boolean {
  if (b === undefined) return false;
  if (a.stamp === undefined || b.stamp === undefined) return isSamePayload(a.payload, b.payload);
  return a.stamp.origin === b.stamp.origin && a.stamp.number === b.stamp.number;
}
