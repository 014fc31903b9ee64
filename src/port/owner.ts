// The sending side of a port. When an owner begins, it sends the values that its source retains as
// a "greeting" to the mirrors that are already listening. A mirror can also ask for the retained
// values with a "hello" message, and the owner then sends an "answer" to that mirror alone. Later
// values go to all mirrors as numbered "live messages". The full protocol is in messages.ts.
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

/**
 * How many mirror ids an owner remembers, so that it does not answer a mirror twice. A mirror that
 * starts together with its owner sends one hello when it starts, and another when the owner
 * announces itself. The two hellos arrive close together, so old ids can safely be forgotten.
 */
const MIRRORS_REMEMBERED = 1000;

/** The newest owner that this thread has started, by port and then by channel name. */
const owners = new WeakMap<Port, Map<string, Owner>>();

/**
 * Subscribes to the source of one `expose` call, and sends its values and its end to the mirrors.
 * @internal
 */
export class Owner {
  private readonly id = createId();
  /**
   * When this owner began. A mirror that gets answers from two owners compares their start times.
   */
  private readonly began = now();
  /** The ids of the mirrors that were answered most recently, oldest first. */
  private readonly answered = new Set<string>();
  /**
   * Collects the values and ends that the source gives until `greet` sends them as the greeting.
   * From then on this field is `undefined`, and values and ends are sent as live messages.
   */
  private greeting: Content[] | undefined = [];
  /** The number of the last live message that was sent. */
  private lastNumber = 0;
  /** The end that this owner has received from its source. Later answers include this end. */
  private end: End | undefined;
  /**
   * Whether a later `expose` call has taken over the same port and channel name. A replaced owner
   * sends no live messages or answers.
   */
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
    // Suppose that the source is a view, such as `event.map(parse)`, and that `parse` threw for a
    // retained value. The replay has then ended our subscription with a failure, although the event
    // has not ended. That failure stays in the greeting, for the mirrors that are already
    // listening. But a mirror that arrives after the bad value has left the history gets no
    // failure, and expects live values. To have those values, subscribe again without a replay.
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

  /**
   * Announces this owner with an `open` message, and sends the greeting. The owner does not wait
   * for a hello, because its thread may be too busy from now on to read any message.
   */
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
        // The port could not serialise a retained value or an end. The error is not reported here,
        // because there might be no mirror at all. If a mirror sends a hello while the content is
        // still retained, sending fails again, and `answer` reports the error.
      }
    }
    channel.send({ type: 'ready', owner, to: EARLY_MIRRORS });
  }

  /**
   * Silences the previous owner of the same channel on the same port object. A port does not
   * receive its own messages, so the previous owner would never see this owner's `open` message.
   */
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
    // On a `BroadcastChannel`, an `open` message from a newer owner means that this owner has been
    // replaced. Any other port has just two ends. There, an owner at the other end sends in the
    // opposite direction, and so does not compete with this owner.
    if (message.type !== 'open' || !isBroadcast(this.channel.port)) return;
    if (message.since > this.began.since) this.isReplaced = true;
  }

  /**
   * Answers a mirror's hello as soon as the source has no delivery running or waiting. During a
   * delivery, the history can contain a value that this owner has not sent yet. If the owner
   * answered then, the mirror would receive that value twice: first in the answer, and then as a
   * live message.
   */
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

  /**
   * Returns `contents` with an end added for each group member that has ended separately from its
   * group. The added ends come after the values and before the end of the whole source, because a
   * mirror's target ignores whatever arrives after its own end.
   */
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

  /**
   * Sends a value or an end. If the port cannot serialise the message, for example because the
   * value is a function, this method sends a substitute message, which makes each mirror fail its
   * target. The method then rethrows the port's error.
   */
  private send(content: Content, address: { to: string } | { number: number }): void {
    const { channel, id: owner } = this;
    try {
      channel.send({ owner, ...address, ...content });
    } catch (refusal) {
      channel.send({ owner, ...address, ...this.standInFor(content, refusal) });
      throw refusal;
    }
  }

  /**
   * Creates the message that is sent in place of the `content` that the port could not serialise.
   */
  private standInFor(content: Content, refusal: unknown): Content {
    const error = fieldsOf(refusal);
    if (content.type !== 'value') return { type: 'error', member: content.member, error };
    const member = this.members && (content.data as { name: string }).name;
    return { type: 'refused', member, error };
  }
}
