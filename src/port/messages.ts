// The messages that an owner and its mirrors exchange. The two sides may run different releases of
// this package, so a change to the format must be compatible with every earlier release. The format
// is also described in docs/internals/wire-formats.md.
//
// A new mirror has to receive the values that the owner's source retains. There are two ways:
//
// - The mirror sends a "hello" that contains the mirror's id. The owner replies with an "answer": a
//   `start` message, the retained values, the ends of the source and of its group members if they
//   have ended, and a `ready` message.
// - A new owner announces itself with an `open` message. The owner then sends a "greeting" without
//   being asked: the retained values, the ends if there are any, and a `ready` message. The
//   greeting is for mirrors that were already listening. Without it, they would get nothing from an
//   owner whose thread is too busy to read their hellos.
//
// Each message of an answer or a greeting has an "address" in its `to` field. The address of an
// answer is the id of the mirror that asked. The address of a greeting is `EARLY_MIRRORS`.
//
// Later values and ends are sent to all mirrors as "live messages". A live message has a `number`
// in place of an address. The numbers count from 1, so that a mirror can detect a gap or a repeat.
import { COMPLETED, failure, type End } from '../core/outcome.js';

/** The version of the format, which each message carries in its `retainedEvents` field. */
export const VERSION = 1;

/** The address of a greeting. It stands for all mirrors that began before the owner. */
export const EARLY_MIRRORS = '*';

export type Message =
  /** The mirror with the id `mirror` asks the owner for an answer. */
  | { type: 'hello'; mirror: string }
  /**
   * A new owner announces itself, and each mirror replies with a hello. `since` and `clock` say
   * when the owner began (see moment.ts). `retained` is the number of values and ends in the
   * greeting that follows. If `retained` is 0 or absent, no greeting follows.
   */
  | { type: 'open'; owner: string; since: number; clock?: string; retained?: number }
  /**
   * Begins an answer. `since` is the time at which the owner began. `number` is the number of the
   * last live message that the owner sent before this answer.
   */
  | { type: 'start'; owner: string; to: string; since: number; number: number }
  /** Closes an answer or a greeting. */
  | { type: 'ready'; owner: string; to: string }
  /** Says that the owner has been cancelled. */
  | { type: 'bye'; owner: string }
  /** A value or an end, either with an address or as a numbered live message. */
  | (Content & { owner: string } & ({ to: string } | { number: number }));

/**
 * A value or an end of the exposed source. An end that has a `member` ends only the group member
 * with that name. A failure has `error` if its reason is an `Error`, and `reason` otherwise.
 */
export type Content =
  | { type: 'value'; data: unknown }
  | { type: 'complete'; member?: string }
  | { type: 'error'; member?: string; reason?: unknown; error?: ErrorFields }
  /**
   * Is sent in place of a value that the port could not serialise, such as a function. If the
   * source is a group, `member` names the member that emitted the value.
   */
  | { type: 'refused'; member?: string; error: ErrorFields };

interface ErrorFields {
  name: string;
  message: string;
  stack?: string;
}

type Fields = Record<string, unknown>;

/**
 * Checks the `data` that arrived on a port, and returns it as a message. Returns `undefined` if
 * `data` does not come from this package. Throws if the message is malformed, or has another version
 * of the format.
 */
export function readMessage(data: unknown): Message | undefined {
  const fields = data as Fields | null | undefined;
  if (fields?.retainedEvents === undefined) return undefined;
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

/**
 * Copies an error's name, message and stack into a plain object that any port can carry. Sending
 * the error itself would lose information: structured cloning drops the name of a custom error, and
 * on Node 20 it turns a `DOMException` into an empty object.
 */
export function fieldsOf(error: unknown): ErrorFields {
  const { name, message, stack } = isError(error) ? error : new Error(String(error));
  return { name: String(name), message: String(message), stack: stack && String(stack) };
}

/**
 * Returns whether `value` is an error. The tag is checked too, because `instanceof` does not
 * recognise an error from another realm, such as Jest's sandbox.
 */
function isError(value: unknown): value is Error {
  const tag = Object.prototype.toString.call(value);
  return value instanceof Error || tag === '[object Error]' || tag === '[object DOMException]';
}
