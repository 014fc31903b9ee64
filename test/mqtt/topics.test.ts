import { EventGroup, SubEvent } from '../../src/index.js';
import { expose, mirror } from '../../src/mqtt/index.js';
import { FakeClient } from '../helpers/fake-client.js';
import { itRejects } from '../helpers/helpers.js';

describe('MQTT topics that no broker takes', () => {
  const [event, client] = [new SubEvent(), new FakeClient()];
  const named = (name) => new EventGroup({ [name]: new SubEvent() });
  const unprintable = 'no control character, non-character or lone surrogate';
  const pool = 'Invalid "topic": expected a pool as "$share/pool/topic"';
  // prettier-ignore
  itRejects([
    [() => expose(event, client, 'a\nb'), RangeError, `Invalid "topic": expected a topic with ${unprintable}, got "a\\u{a}b".`],
    [() => mirror(event, client, '\ud83c'), RangeError, `Invalid "topic": expected a topic with ${unprintable}, got "\\u{d83c}".`],
    [() => mirror(named('\u{1fffe}'), client, 't'), RangeError, `Invalid "target": expected a group whose names have ${unprintable}, got "\\u{1fffe}".`],
    [() => expose(named('a'), client, 't'.repeat(65_534)), RangeError, 'Invalid "source": expected a topic of at most 65535 bytes, got 65536.'],
    [() => mirror(event, client, '$share/pool'), RangeError, `${pool}, got "$share/pool".`],
    [() => mirror(event, client, '$share//t'), RangeError, `${pool}, got "$share//t".`],
    [() => expose(event, client, '$share/pool/t'), RangeError, 'Invalid "topic": expected one without "$share", which only a mirror takes, got "$share/pool/t".'],
  ]);
});
