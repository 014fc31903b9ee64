import type { End } from '../core/outcome.js';
import type { SubEvent } from '../events/sub-event.js';
import { createId } from '../remote/link.js';
import { readTarget, startMirror, type IMirror, type MirrorTarget } from '../remote/mirror.js';
import { Channel, type IPortOptions } from './channel.js';
import { EARLY_MIRRORS, endOfContent, type Content, type Message } from './messages.js';
import { isBefore, now } from './moment.js';
import type { Port } from './ports.js';

/**
 * Emits into `target` what {@link expose} sends from the other end of a port: all that the source
 * retains, then each later value, once and in order, and then its end. `connected` turns true after
 * the retained values, and false when the owner cancels or the port closes.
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

/** The owner that a mirror follows. */
interface Followed {
  readonly id: string;
  readonly since: number;
  lastNumber: number;
  /** The address of the greeting or answer that is still coming in. A second one is ignored. */
  awaitedAddress: string | undefined;
}

class Mirror {
  private readonly id = createId();
  private readonly began = now();
  private owner: Followed | undefined;
  private readonly formerOwners = new Set<string>();
  /** The owner that was last heard to begin. It is the newest, whatever its clock says. */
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

  private takeFromOther(message: Message): void {
    if (message.type === 'open') {
      this.meet(message);
    } else if (message.type === 'start' && message.to === this.id) {
      const { owner: id, since, number: lastNumber } = message;
      if (this.owner && id !== this.lastAnnounced && !this.isNewerThanOwner(since)) return;
      this.follow({ id, since, lastNumber, awaitedAddress: this.id });
    }
  }

  /** A mirror that was here first needs no answer, which a busy owner could not give. */
  private meet({ owner: id, since, clock, retained }: Message & { type: 'open' }): void {
    this.lastAnnounced = id;
    this.channel.sendIfOpen({ type: 'hello', mirror: this.id });
    if (clock === undefined || !isBefore(this.began, { clock, since })) return;
    // It may have been replaced since, and then it will not answer.
    if (this.owner && since < this.owner.since) return;
    this.follow({ id, since, lastNumber: 0, awaitedAddress: retained ? EARLY_MIRRORS : undefined });
    if (!retained) this.setConnected(true);
  }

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

/** A port drops a message that this end cannot deserialise. */
function lossOf(count: number): Content {
  return { type: 'error', reason: new Error(`The port lost ${count} of the owner's messages.`) };
}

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
