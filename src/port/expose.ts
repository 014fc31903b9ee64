import { snapshot } from '../core/join.js';
import type { End } from '../core/outcome.js';
import { sourceOf } from '../core/registry.js';
import type { Source } from '../core/source.js';
import { membersOf } from '../events/group.js';
import type { EventConsumer } from '../events/receiver.js';
import type { Subscription } from '../receive/subscription.js';
import { follow } from '../remote/follow.js';
import { createId } from '../remote/link.js';
import { startTimer } from '../support/host.js';
import { Channel, type IPortOptions } from './channel.js';
import { contentOfEnd, fieldsOf, type Content, type Message } from './messages.js';
import { isBroadcast, type Port } from './ports.js';

/**
 * Sends an event, consumer, view or group through a port. Each {@link mirror} at the other end
 * gets what it retains, then each later value, and then its end. Either side may start first.
 *
 * @returns A subscription that stays live after the source's end, for mirrors that come late.
 *
 * @example
 * ```ts
 * import { expose } from 'retained-events/port';
 * const channel = new BroadcastChannel('theme');
 * const subscription = expose(new StateEvent('dark'), channel);
 * console.log(subscription.cancel()); // → true
 * channel.close();
 * ```
 */
export function expose(
  source: EventConsumer<unknown>,
  port: Port,
  options?: IPortOptions,
): Subscription {
  const from = sourceOf(source, 'source');
  const channel = new Channel(port, options);
  channel.link.start(() => new Owner(from, membersOf(source), channel).start());
  return channel.link.toSubscription();
}

/** A mirror that starts together with its owner says hello twice, in quick succession. */
const MIRRORS_REMEMBERED = 1000;

/** The owner of each channel, by port. */
const owners = new WeakMap<Port, Map<string, Owner>>();
let latestSince = 0;

class Owner {
  private readonly id = createId();
  /** When it began. Of two owners that a mirror finds at once, the later one counts. */
  private readonly since = (latestSince = Math.max(Date.now(), latestSince + 0.001));
  private readonly answered = new Set<string>();
  private lastNumber = 0;
  private end: End | undefined;
  private isReplaced = false;

  constructor(
    private readonly source: Source,
    private readonly members: Readonly<Record<string, object>> | undefined,
    private readonly channel: Channel,
  ) {}

  start(): void {
    const { channel, id: owner, since } = this;
    const { link } = channel;
    follow(link, this.source, 0, {
      onValue: (data) => this.sendLive({ type: 'value', data }),
      onMemberEnd: (key, end) => link.guard(() => this.sendLive(contentOfEnd(end, key))),
      onEnd: (end) => link.guard(() => this.sendLive(contentOfEnd((this.end = end)))),
    });
    if (!link.isLive) return;
    this.replaceLocalOwner();
    channel.listen((message) => this.take(message));
    link.onCancel(() => channel.send({ type: 'bye', owner }));
    link.guard(() => channel.send({ type: 'open', owner, since }));
  }

  private replaceLocalOwner(): void {
    const { port, name, link } = this.channel;
    const byChannel = owners.get(port) ?? new Map<string, Owner>();
    const previous = byChannel.get(name);
    if (previous) previous.isReplaced = true;
    owners.set(port, byChannel.set(name, this));
    link.onCancel(() => byChannel.get(name) === this && byChannel.delete(name));
  }

  private take(message: Message): void {
    if (message.type === 'hello') this.answerWhenClear(message.mirror);
    // On any other port, an owner at the far end serves mirrors at this end, and is no rival.
    if (message.type === 'open' && isBroadcast(this.channel.port) && message.since > this.since) {
      this.isReplaced = true;
    }
  }

  /** During a delivery the history is ahead of what has been sent, and the mirror would get both. */
  private answerWhenClear(mirror: string): void {
    const { link } = this.channel;
    const { dispatcher } = this.source.feed;
    if (this.isReplaced || this.answered.has(mirror) || !link.isLive) return;
    if (!dispatcher.isClear) {
      startTimer(0, () => link.guard(() => this.answerWhenClear(mirror)));
      return;
    }
    this.answered.add(mirror);
    if (this.answered.size > MIRRORS_REMEMBERED) this.answered.delete([...this.answered][0]);
    dispatcher.batch(() => this.answer(mirror));
  }

  private answer(to: string): void {
    const { channel, id: owner, since, lastNumber: number } = this;
    const contents = this.retainedContents();
    channel.send({ type: 'start', owner, to, since, number });
    for (const content of contents) channel.link.guard(() => this.send(content, { to }));
    channel.send({ type: 'ready', owner, to });
  }

  private retainedContents(): Content[] {
    const { values, failure: end = this.end } = snapshot(this.source, Infinity);
    const contents = values.map((data): Content => ({ type: 'value', data }));
    for (const [key, member] of Object.entries(this.members ?? {})) {
      const own = sourceOf(member).feed.end;
      if (own !== undefined && own !== this.source.feed.end) contents.push(contentOfEnd(own, key));
    }
    return end === undefined ? contents : [...contents, contentOfEnd(end)];
  }

  private sendLive(content: Content): void {
    if (!this.isReplaced) this.send(content, { number: ++this.lastNumber });
  }

  /** If the port refuses it, the mirrors are told so in its place, and the refusal is thrown. */
  private send(content: Content, address: { to: string } | { number: number }): void {
    const { channel, id: owner } = this;
    try {
      channel.send({ owner, ...address, ...content });
    } catch (refusal) {
      channel.send({ owner, ...address, ...this.standInFor(content, refusal) });
      throw refusal;
    }
  }

  private standInFor(content: Content, refusal: unknown): Content {
    const error = fieldsOf(refusal);
    if (content.type !== 'value') return { type: 'error', member: content.member, error };
    const member = this.members && (content.data as { name: string }).name;
    return { type: 'refused', member, error };
  }
}
