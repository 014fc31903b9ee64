// Two connected fake ports for the tests of `expose` and `mirror`. Owners use the `near` port, and
// mirrors the `far` port.
import { EventGroup, SubEvent } from '../../src/index.js';
import { mirror } from '../../src/port/index.js';
import { fakePorts } from './fake-ports.js';
import { record } from './helpers.js';

export let near, far, deliverAll, errors;

/** Gives each test of the current suite new ports, and an empty list of errors. */
export function usePortPair() {
  beforeEach(() => {
    const pair = fakePorts(2);
    [near, far] = pair.ports;
    deliverAll = pair.deliverAll;
    errors = [];
  });
}

export const onError = (error) => errors.push(error);

/** Starts a mirror. Its log has what the target gets, and each change of `connected`. */
export function mirrored(target = new SubEvent(), options = {}, port = far) {
  const log = record(target, { replay: false });
  const link = mirror(target, port, { onError, ...options });
  link.connected.subscribe((is) => log.push(is ? 'connected' : 'disconnected'), { replay: 0 });
  deliverAll();
  return { target, log, link };
}

export const createGroup = () =>
  new EventGroup({ a: new SubEvent({ retain: 2 }), b: new SubEvent() });

/** A message of the current format, on the default channel. */
export const ours = (fields) => ({ retainedEvents: 1, channel: '', ...fields });
