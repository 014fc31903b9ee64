import { expect } from 'chai';
import { StateEvent, SubEvent } from '../../src/index.js';
import { expose, mirror } from '../../src/port/index.js';
import { fakePorts } from '../helpers/fake-ports.js';

describe('many channels on one port', () => {
  /** Returns how often the library has read a field of an incoming message. */
  function readsFor(channels) {
    const { ports, deliverAll } = fakePorts(2);
    let reads = 0;
    const counter = { get: (message, key) => (reads++, message[key]) };
    for (const port of ports) {
      const emit = port.emit.bind(port);
      port.emit = (name, message) => emit(name, new Proxy(message, counter));
    }
    const targets = Array.from({ length: channels }, (_, n) => {
      const target = new SubEvent();
      expose(new StateEvent(n), ports[0], { channel: `c${n}` });
      mirror(target, ports[1], { channel: `c${n}` });
      return target;
    });
    deliverAll();
    expect(targets.map(({ lastEvent }) => lastEvent)).to.eql([...targets.keys()]);
    return reads;
  }

  it('cost as much each as a few do', () => {
    expect(readsFor(300)).to.equal(10 * readsFor(30));
  });
});
