// One fake client for the tests of MQTT that need no broker. test/package/checks/remote runs the real
// client against a real broker.
import { EventGroup, SubEvent } from '../../src/index.js';
import { mirror } from '../../src/mqtt/index.js';
import { FakeClient } from './fake-client.js';
import { record } from './helpers.js';

export let client, errors;

/** Gives each test of the current suite a new client, and an empty list of errors. */
export function useFakeClient() {
  beforeEach(() => ([client, errors] = [new FakeClient(), []]));
}

export const onError = (error) => errors.push(error?.message ?? error);

export const createGroup = () =>
  new EventGroup({ a: new SubEvent({ retain: 3 }), b: new SubEvent({ retain: 0 }) });

/** Starts a mirror. Its log has what the target gets. */
export function mirrored(target = new SubEvent(), options = {}, topic = 't') {
  return { log: record(target), link: mirror(target, client, topic, { onError, ...options }) };
}
