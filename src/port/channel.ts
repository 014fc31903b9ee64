import { Link, type ILinkOptions } from '../remote/link.js';
import { check, checkOptions } from '../support/checks.js';
import { readMessage, VERSION, type Message } from './messages.js';
import { checkPort, listen, send, type Port } from './ports.js';

/** Options of `expose` and `mirror`. */
export interface IPortOptions extends ILinkOptions {
  /** Lets several sources share a port. Both sides must give the same. The default is `''`. */
  channel?: string;
}

/**
 * One end of one channel of a port. Its link is cancelled when the port closes.
 * @internal
 */
export class Channel {
  readonly name: string;
  readonly link: Link;
  private isClosed = false;

  constructor(
    readonly port: Port,
    options: IPortOptions | undefined,
  ) {
    checkPort(port);
    const given = checkOptions(options, '{ channel: "config" }');
    this.name = check('channel', given.channel, 'string') ?? '';
    this.link = new Link(given);
  }

  listen(onMessage: (message: Message) => void): void {
    const { link } = this;
    const take = (data: unknown): void => {
      const message = readMessage(data, this.name);
      if (message !== undefined && link.isLive) onMessage(message);
    };
    const handler = {
      onMessage: (data: unknown) => link.guard(() => take(data)),
      onClose: this.close,
    };
    link.onCancel(listen(this.port, handler));
  }

  /** Throws if the port refuses the message. */
  send(message: Message): void {
    this.post(message, this.close);
  }

  /** For a reply. The far end may be gone by now, while its last messages are still coming in. */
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
