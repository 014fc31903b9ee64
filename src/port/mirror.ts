// The receiving side of a port. A mirror sends a "hello" message to ask for the values that the
// owner's source retains, and the owner sends those values back as an "answer". A new owner also
// sends the retained values without being asked, as a "greeting" for mirrors that began earlier.
// Later values arrive as numbered "live messages". The full protocol is in messages.ts.
import type { End } from '../core/outcome.js';
import type { SubEvent } from '../events/sub-event.js';
import { createId } from '../remote/link.js';
import { readTarget, startMirror, type IMirror, type MirrorTarget } from '../remote/mirror.js';
import { Channel, type IPortOptions } from './channel.js';
import { EARLY_MIRRORS, endOfContent, type Content, type Message } from './messages.js';
import { isBefore, now } from './moment.js';
import type { Port } from './ports.js';

/**
 * Emits on `target` what {@link expose} sends from the other end of a port. `target` receives the
 * values that the exposed event retains when the owner answers, then each later value, once and in
 * order. When the exposed event completes or fails, so does `target`.
 *
 * @returns An object with a `cancel` method and a `connected` state. `connected` turns true once
 * the retained values have arrived. It turns false when either side cancels, or when the platform
 * reports that the port has closed.
 *
 * @example
 * ```ts
 * import { expose, mirror } from 'retained-events/port';
 * const [{ port1, port2 }, theme] = [new MessageChannel(), new StateEvent('light')];
 * expose(new StateEvent('dark'), port1);
 * await mirror(theme, port2).connected.waitFor(Boolean);
 * console.log(theme.value); // → dark
 * port1.close();
 * ```
 */
export function mirror(target: MirrorTarget, port: Port, options?: IPortOptions): IMirror {
  const members = readTarget(target);
  const channel = new Channel(port, options);
  return startMirror(channel.link, (setConnected) => {
    new Mirror(channel, (content) => apply(content, target, members), setConnected).start();
  });
}

/** What a mirror knows about the owner whose messages it currently accepts. */
interface Followed {
  readonly id: string;
  /** When the owner began, in milliseconds since 1970. */
  readonly since: number;
  /** The number of the last live message that the mirror has received or does not need. */
  lastNumber: number;
  /**
   * The address (the `to` field) of the greeting or answer that the mirror is receiving, or
   * `undefined` once all retained values have arrived. An owner may send both a greeting and an
   * answer. Messages with any other address are ignored, so that no value is emitted twice.
   */
  awaitedAddress: string | undefined;
}

/** Follows one owner at a time, and passes that owner's values and ends to `apply`. */
class Mirror {
  private readonly id = createId();
  private readonly began = now();
  private owner: Followed | undefined;
  /** The ids of owners that this mirror has stopped following. Their messages are ignored. */
  private readonly formerOwners = new Set<string>();
  /**
   * The id of the owner whose `open` message arrived most recently. When two owners answer, the
   * mirror prefers this owner regardless of their start times, because clocks can be wrong.
   */
  private lastAnnounced: string | undefined;

  constructor(
    private readonly channel: Channel,
    private readonly apply: (content: Content) => void,
    private readonly setConnected: (connected: boolean) => void,
  ) {}

  start(): void {
    this.channel.listen((message) => this.take(message));
    this.channel.link.guard(() => this.channel.send({ type: 'hello', mirror: this.id }));
  }

  private take(message: Message): void {
    if (message.type === 'hello') return;
    const { owner } = this;
    if (message.owner === owner?.id) this.takeFromOwner(message, owner);
    else if (!this.formerOwners.has(message.owner)) this.takeFromOther(message);
  }

  /**
   * Handles a message from an owner that the mirror does not follow yet. If the message starts an
   * answer to this mirror, the mirror switches to the sender if the sender is the newer owner. The
   * owner that announced itself last counts as the newer one. If neither did, start times decide.
   */
  private takeFromOther(message: Message): void {
    if (message.type === 'open') {
      this.meet(message);
    } else if (message.type === 'start' && message.to === this.id) {
      const { owner: id, since, number: lastNumber } = message;
      if (this.owner && id !== this.lastAnnounced && !this.isNewerThanOwner(since)) return;
      this.follow({ id, since, lastNumber, awaitedAddress: this.id });
    }
  }

  /**
   * Handles the `open` message with which a new owner announces itself. The mirror always replies
   * with a hello. If the mirror began before the owner, the mirror also follows the owner at once
   * and accepts the greeting, because the owner's thread may be too busy ever to answer the hello.
   */
  private meet({ owner: id, since, clock, retained }: Message & { type: 'open' }): void {
    this.lastAnnounced = id;
    this.channel.sendIfOpen({ type: 'hello', mirror: this.id });
    if (clock === undefined || !isBefore(this.began, { clock, since })) return;
    // If the announced owner began before the current owner, it may already have been replaced, and
    // a replaced owner sends no more values. So switch only if it answers the hello.
    if (this.owner && since < this.owner.since) return;
    this.follow({ id, since, lastNumber: 0, awaitedAddress: retained ? EARLY_MIRRORS : undefined });
    if (!retained) this.setConnected(true);
  }

  /**
   * Returns whether an owner that began at the time `since` should replace the current owner. The
   * current owner always stays if it is the last one to have announced itself. Otherwise, the owner
   * that began later wins.
   */
  private isNewerThanOwner(since: number): boolean {
    return this.owner!.id !== this.lastAnnounced && since > this.owner!.since;
  }

  private takeFromOwner(message: Exclude<Message, { type: 'hello' }>, owner: Followed): void {
    if (message.type === 'open' || message.type === 'start') return;
    if (message.type === 'bye') {
      this.follow(undefined);
      this.setConnected(false);
    } else if ('to' in message) {
      if (message.to !== owner.awaitedAddress) return;
      if (message.type !== 'ready') return this.apply(message);
      owner.awaitedAddress = undefined;
      this.setConnected(true);
    } else if (message.number > owner.lastNumber) {
      const lost = message.number - owner.lastNumber - 1;
      owner.lastNumber = message.number;
      this.apply(lost === 0 ? message : lossOf(lost));
    }
  }

  private follow(owner: Followed | undefined): void {
    if (this.owner) this.formerOwners.add(this.owner.id);
    this.owner = owner;
  }
}

/**
 * Creates the failure that ends the target when `count` live messages are missing. Messages can go
 * missing because a port drops any message that the receiving side cannot deserialise.
 */
function lossOf(count: number): Content {
  return { type: 'error', reason: new Error(`The port lost ${count} of the owner's messages.`) };
}

/**
 * Emits a value on `target`, or ends `target` or one of its members. If the owner could not send a
 * value, for example because it was a function, the owner sends a 'refused' message instead. That
 * message makes the whole target fail, unless it concerns a member that the target group lacks.
 */
function apply(
  content: Content,
  target: MirrorTarget,
  members: Map<string, SubEvent> | undefined,
): void {
  if (content.type === 'value') {
    if (members === undefined) (target as SubEvent).emit(content.data);
    else emitOnMember(members, content.data);
  } else if (content.type === 'refused') {
    const isWanted = content.member === undefined || (members?.has(content.member) ?? true);
    if (isWanted) finish(target, endOfContent(content));
  } else {
    const ending = content.member === undefined ? target : members?.get(content.member);
    if (ending) finish(ending, endOfContent(content));
  }
}

function emitOnMember(members: Map<string, SubEvent>, value: unknown): void {
  const { name, data } = (value ?? {}) as { name?: unknown; data?: unknown };
  if (typeof name !== 'string') {
    throw new TypeError('The target is a group, but a value that is no { name, data } arrived.');
  }
  members.get(name)?.emit(data);
}

function finish(target: MirrorTarget, end: End): void {
  if (end.failed) target.error(end.reason);
  else target.complete();
}
