// Checks and builds topic names. A topic that the protocol forbids must be rejected before it is
// sent. The broker would close the connection, and the client would reconnect and retry for ever.
//
// A filter is the string that a mirror subscribes to. It is either a plain topic, or
// `$share/pool/topic`, which joins a pool of subscribers that divide the topic's messages.
import { reject } from '../support/checks.js';

const MAX_BYTES = 65_535;
const POOL = /^\$share(\/|$)/;
const TOPIC_IN_POOL = /^\$share\/[^/]+\/(.+)$/s;

/** Throws unless `expose` can publish on `topic`. */
export function checkTopic(topic: string): void {
  checkFilter(topic);
  if (POOL.test(topic)) refuse('topic', 'one without "$share", which only a mirror takes', topic);
}

/** Throws unless `mirror` can subscribe to `filter`. */
export function checkFilter(filter: string): void {
  if (typeof filter !== 'string') reject('topic', 'a string', filter);
  if (filter === '' || /[+#]/.test(filter)) {
    refuse('topic', 'a topic that is not empty and has no wildcard', filter);
  }
  checkCharacters('topic', 'a topic with', filter);
  if (POOL.test(filter) && !TOPIC_IN_POOL.test(filter)) {
    refuse('topic', 'a pool as "$share/pool/topic"', filter);
  }
  checkLength('topic', filter);
}

/**
 * Returns the topic of the group member named `key`, and throws if that topic would be invalid.
 *
 * @param argument The name by which an error message refers to the group: `source` or `target`.
 */
export function topicOfMember(topic: string, key: string, argument: string): string {
  if (/[/+#]/.test(key)) refuse(argument, 'a group whose names have no "/", "+" or "#"', key);
  checkCharacters(argument, 'a group whose names have', key);
  checkLength(argument, `${topic}/${key}`);
  return `${topic}/${key}`;
}

/**
 * Returns the topic on which a filter's messages arrive: the filter without any `$share/pool/`
 * prefix.
 */
export function topicOfFilter(filter: string): string {
  return TOPIC_IN_POOL.exec(filter)?.[1] ?? filter;
}

function checkCharacters(argument: string, subject: string, text: string): void {
  const shown = [...text].map((character) => {
    const code = character.codePointAt(0)!;
    return isForbidden(code) ? `\\u{${code.toString(16)}}` : character;
  });
  if (shown.join('') === text) return;
  const expected = `${subject} no control character, non-character or lone surrogate`;
  refuse(argument, expected, shown.join(''));
}

function isForbidden(code: number): boolean {
  const isControl = code < 0x20 || (code >= 0x7f && code <= 0x9f);
  const isLoneSurrogate = code >= 0xd800 && code <= 0xdfff;
  const isNonCharacter = (code >= 0xfdd0 && code <= 0xfdef) || code % 0x10000 >= 0xfffe;
  return isControl || isLoneSurrogate || isNonCharacter;
}

function checkLength(argument: string, topic: string): void {
  // Counts the UTF-8 bytes without `TextEncoder`, which React Native and Jest's jsdom do not have.
  // In the result of `encodeURIComponent`, each `%XX` escape and each other character is one byte.
  const bytes = encodeURIComponent(topic).replace(/%../g, '.').length;
  if (bytes > MAX_BYTES) refuse(argument, `a topic of at most ${MAX_BYTES} bytes`, bytes);
}

function refuse(argument: string, expected: string, got: unknown): never {
  return reject(argument, expected, got, RangeError);
}
