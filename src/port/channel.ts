import { Link, type ILinkOptions } from '../remote/link.js';
import { check, checkOptionsWithSignal } from '../support/checks.js';
import { readMessage, VERSION, type Message } from './messages.js';
import { checkPort, send, type Port } from './ports.js';
import { listenOnChannel } from './router.js';

/** Options of `expose` and `mirror`. */
export interface IPortOptions extends ILinkOptions {
  /**
   * A name that lets several exposed events share one port. Give the same name to `expose` and to
   * `mirror`. The default is `''`.
   */
  channel?: string;
}

/**
 * The connection of one owner or one mirror to its port. Several channels can share a port, so this
 * class adds the channel's name to each outgoing message, and receives only the messages that have
 * that name.
 * @internal
 */
export class Channel {
  readonly name: string;
  /**
   * Tracks whether the `expose` or `mirror` call has been cancelled, and reports its errors. The
   * link is cancelled when the port closes.
   */
  readonly link: Link;
  private isClosed = false;

  constructor(
    readonly port: Port,
    options: IPortOptions | undefined,
  ) {
    checkPort(port);
    const given = checkOptionsWithSignal(options, '{ channel: "config" }');
    this.name = check('channel', given.channel, 'string') ?? '';
    this.link = new Link(given);
  }

  /**
   * Passes this channel's messages to `onMessage` until `link` is cancelled. A malformed message,
   * or an error from `onMessage`, is reported through `link` and never thrown at the port.
   */
  listen(onMessage: (message: Message) => void): void {
    const { link } = this;
    const take = (data: unknown): void => {
      const message = readMessage(data);
      if (message !== undefined && link.isLive) onMessage(message);
    };
    const handler = {
      onMessage: (data: unknown) => link.guard(() => take(data)),
      onClose: this.close,
    };
    link.onCancel(listenOnChannel(this.port, this.name, handler));
  }

  /**
   * Sends a message, or cancels `link` if the port turns out to be closed. Throws if the port
   * cannot serialise the message, for example because the message contains a function.
   */
  send(message: Message): void {
    this.post(message, this.close);
  }

  /**
   * Sends a message like `send`, but does not cancel `link` if the port turns out to be closed. A
   * mirror uses this method to reply to an owner. The owner's worker may have exited while its last
   * messages still wait to be read, and cancelling would lose those messages.
   */
  sendIfOpen(message: Message): void {
    this.post(message, () => {});
  }

  private post(message: Message, onClose: () => void): void {
    if (this.isClosed) return;
    send(this.port, { retainedEvents: VERSION, channel: this.name, ...message }, onClose);
  }

  private readonly close = (): void => {
    this.isClosed = true;
    this.link.cancel();
  };
}
