// The format of the messages. Mirrors and owners of other releases rely on it.
import { COMPLETED, failure, type End } from '../core/outcome.js';

export const VERSION = 1;

/** The address of a greeting: what an owner retains as it begins, for mirrors that came first. */
export const EARLY_MIRRORS = '*';

export type Message =
  /** A mirror asks for what the owner retains. */
  | { type: 'hello'; mirror: string }
  /** A new owner asks the mirrors to say hello. Its greeting, if any, has `retained` parts. */
  | { type: 'open'; owner: string; since: number; clock?: string; retained?: number }
  /** An answer to one mirror begins. `number` is that of the owner's last live message. */
  | { type: 'start'; owner: string; to: string; since: number; number: number }
  | { type: 'ready'; owner: string; to: string }
  | { type: 'bye'; owner: string }
  | (Content & { owner: string } & ({ to: string } | { number: number }));

/** A part of the sequence. `member` names the member of a group that it is about. */
export type Content =
  | { type: 'value'; data: unknown }
  | { type: 'complete'; member?: string }
  | { type: 'error'; member?: string; reason?: unknown; error?: ErrorFields }
  /** Stands in for a value that the port would not take. */
  | { type: 'refused'; member?: string; error: ErrorFields };

interface ErrorFields {
  name: string;
  message: string;
  stack?: string;
}

type Fields = Record<string, unknown>;

/** The message in `data`, if it is ours and for `channel`. Throws if it is, but cannot be used. */
export function readMessage(data: unknown, channel: string): Message | undefined {
  const fields = data as Fields | null | undefined;
  if (fields?.retainedEvents === undefined || fields.channel !== channel) return undefined;
  if (fields.retainedEvents !== VERSION) {
    throw new RangeError(
      `A message has format version ${JSON.stringify(fields.retainedEvents)}, ` +
        `but this copy of retained-events reads version ${VERSION}.`,
    );
  }
  if (isWellFormed(fields)) return fields as Message;
  throw new TypeError(`A message of type ${JSON.stringify(fields.type)} is malformed.`);
}

function isWellFormed(fields: Fields): boolean {
  const { type, owner, to, number, since } = fields;
  if (type === 'hello') return typeof fields.mirror === 'string';
  if (typeof owner !== 'string') return false;
  const [isAddressed, isNumbered] = [typeof to === 'string', Number.isInteger(number)];
  switch (type) {
    case 'open':
      return typeof since === 'number';
    case 'start':
      return isAddressed && isNumbered && typeof since === 'number';
    case 'ready':
      return isAddressed;
    case 'bye':
      return true;
    default:
      return (to === undefined ? isNumbered : isAddressed) && isContent(fields);
  }
}

function isContent({ type, member, error }: Fields): boolean {
  if (member !== undefined && typeof member !== 'string') return false;
  if (type === 'value' || type === 'complete') return true;
  if (type === 'error' && error === undefined) return true;
  return (type === 'error' || type === 'refused') && typeof (error as Fields)?.message === 'string';
}

export function contentOfEnd(end: End, member?: string): Content {
  if (!end.failed) return { type: 'complete', member };
  const { reason } = end;
  return isError(reason)
    ? { type: 'error', member, error: fieldsOf(reason) }
    : { type: 'error', member, reason };
}

export function endOfContent(content: Exclude<Content, { type: 'value' }>): End {
  if (content.type === 'complete') return COMPLETED;
  if (content.error === undefined) return failure((content as { reason?: unknown }).reason);
  const { name, message, stack } = content.error;
  return failure(Object.assign(new Error(message), { name, stack }));
}

/** Structured clone drops a custom error's name, and empties a `DOMException` on Node 20. */
export function fieldsOf(error: unknown): ErrorFields {
  const { name, message, stack } = isError(error) ? error : new Error(String(error));
  return { name: String(name), message: String(message), stack: stack && String(stack) };
}

/** Also one from another realm, such as Jest's sandbox. */
function isError(value: unknown): value is Error {
  const tag = Object.prototype.toString.call(value);
  return value instanceof Error || tag === '[object Error]' || tag === '[object DOMException]';
}
