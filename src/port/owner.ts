import { snapshot } from '../core/join.js';
import type { End } from '../core/outcome.js';
import { sourceOf } from '../core/registry.js';
import { endOf, type Source } from '../core/source.js';
import { follow } from '../remote/follow.js';
import { createId } from '../remote/link.js';
import { startTimer } from '../support/host.js';
import type { Channel } from './channel.js';
import { contentOfEnd, EARLY_MIRRORS, fieldsOf, type Content, type Message } from './messages.js';
import { now } from './moment.js';
import { isBroadcast, type Port } from './ports.js';

/** A mirror that starts together with its owner says hello twice, in quick succession. */
const MIRRORS_REMEMBERED = 1000;

/** The owner of each channel, by port. */
const owners = new WeakMap<Port, Map<string, Owner>>();

/**
 * The sending end of a channel.
 * @internal
 */
export class Owner {
  private readonly id = createId();
  /** When it began. Of two owners that a mirror finds at once, the later one counts. */
  private readonly began = now();
  private readonly answered = new Set<string>();
  /** Collects the sequence until the owner has announced itself. */
  private greeting: Content[] | undefined = [];
  private lastNumber = 0;
  private end: End | undefined;
  private isReplaced = false;

  constructor(
    private readonly source: Source,
    private readonly members: Readonly<Record<string, object>> | undefined,
    private readonly channel: Channel,
  ) {}

  start(): void {
    const { channel, source } = this;
    const { link } = channel;
    this.follow(Infinity);
    // A view that throws at a retained value fails the early mirrors, but maybe not later ones.
    if (this.end?.failed && endOf(source) === undefined) {
      this.end = undefined;
      this.follow(0);
    }
    if (!link.isLive) return;
    this.replaceLocalOwner();
    channel.listen((message) => this.take(message));
    link.onCancel(() => channel.send({ type: 'bye', owner: this.id }));
    link.guard(() => source.feed.dispatcher.batch(() => this.greet()));
  }

  private follow(replay: number): void {
    const { link } = this.channel;
    follow(link, this.source, replay, {
      onValue: (data) => this.sendLive({ type: 'value', data }),
      onMemberEnd: (key, end) => link.guard(() => this.sendLive(contentOfEnd(end, key))),
      onEnd: (end) => link.guard(() => this.sendLive(contentOfEnd((this.end = end)))),
    });
  }

  /** Unasked, since the thread may be too busy from now on to hear a mirror's hello. */
  private greet(): void {
    const { channel, id: owner } = this;
    const contents = this.withEndsOfMembers(this.greeting!);
    this.greeting = undefined;
    channel.send({ type: 'open', owner, ...this.began, retained: contents.length });
    if (contents.length === 0) return;
    for (const content of contents) {
      try {
        this.send(content, { to: EARLY_MIRRORS });
      } catch {
        // Nobody may be listening. The answer to a hello meets the same refusal, and reports it.
      }
    }
    channel.send({ type: 'ready', owner, to: EARLY_MIRRORS });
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
    if (message.type !== 'open' || !isBroadcast(this.channel.port)) return;
    if (message.since > this.began.since) this.isReplaced = true;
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
    const { channel, id: owner, began, lastNumber: number } = this;
    const contents = this.retainedContents();
    channel.send({ type: 'start', owner, to, since: began.since, number });
    for (const content of contents) channel.link.guard(() => this.send(content, { to }));
    channel.send({ type: 'ready', owner, to });
  }

  private retainedContents(): Content[] {
    const { values, failure: end = this.end } = snapshot(this.source, Infinity);
    const contents = values.map((data): Content => ({ type: 'value', data }));
    if (end !== undefined) contents.push(contentOfEnd(end));
    return this.withEndsOfMembers(contents);
  }

  /** Adds the members that have ended alone: after the values, and before the end of the whole. */
  private withEndsOfMembers(contents: Content[]): Content[] {
    const ends = Object.entries(this.members ?? {}).flatMap(([key, member]) => {
      const { end } = sourceOf(member).feed;
      return end !== undefined && end !== this.source.feed.end ? [contentOfEnd(end, key)] : [];
    });
    const endAt = contents.findIndex((it) => it.type !== 'value' && it.member === undefined);
    const place = endAt < 0 ? contents.length : endAt;
    return [...contents.slice(0, place), ...ends, ...contents.slice(place)];
  }

  private sendLive(content: Content): void {
    if (this.greeting) this.greeting.push(content);
    else if (!this.isReplaced) this.send(content, { number: ++this.lastNumber });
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
