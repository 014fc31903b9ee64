import { EventEmitter } from 'node:events';
import { EventGroup, SubEvent } from '../../src/index.js';
import { expose, mirror } from '../../src/mqtt/index.js';
import { itRejects } from '../helpers/helpers.js';
import { client, useFakeClient } from '../helpers/mqtt-client.js';

describe('the arguments of expose and mirror on MQTT', () => {
  useFakeClient();

  const event = new SubEvent();
  const named = (name) => new EventGroup({ [name]: new SubEvent() });
  const topic = 'Invalid "topic": expected a topic that is not empty and has no wildcard';
  const names = 'expected a group whose names have no "/", "+" or "#"';
  // prettier-ignore
  itRejects([
    [() => expose(1, client, 't'), TypeError, 'Invalid "source": expected an event or a consumer, got 1.'],
    [() => expose(event, new EventEmitter(), 't'), TypeError, 'Invalid "client": expected an MQTT.js client, got an object.'],
    [() => mirror(event, 't'), TypeError, 'Invalid "client": expected an MQTT.js client, got "t".'],
    [() => expose(event, client), TypeError, 'Invalid "topic": expected a string, got undefined.'],
    [() => expose(event, client, ''), RangeError, `${topic}, got "".`],
    [() => expose(event, client, 'a/+'), RangeError, `${topic}, got "a/+".`],
    [() => mirror(event, client, '#'), RangeError, `${topic}, got "#".`],
    [() => mirror(event, client, 'resubscribe'), RangeError, 'Invalid "topic": expected one that MQTT.js takes for no option, got "resubscribe".'],
    [() => expose(named('a/b'), client, 't'), RangeError, `Invalid "source": ${names}, got "a/b".`],
    [() => mirror(named('+'), client, 't'), RangeError, `Invalid "target": ${names}, got "+".`],
    [() => expose(event, client, 't', { encode: 1 }), TypeError, 'Invalid "encode": expected a function, got 1.'],
    [() => mirror(event, client, 't', { decode: 1 }), TypeError, 'Invalid "decode": expected a function, got 1.'],
    [() => expose(event, client, 't', 1), TypeError, 'Invalid "options" parameter. Got 1, but expected an object such as { onError: console.error }.'],
    [() => mirror(event, client, 't', 1), TypeError, 'Invalid "options" parameter. Got 1, but expected an object such as { onError: console.error }.'],
  ]);
});
