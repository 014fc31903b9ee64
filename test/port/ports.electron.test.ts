import { expect } from 'chai';
import { EventEmitter, once } from 'node:events';
import { StateEvent, SubEvent } from '../../src/index.js';
import { expose, mirror } from '../../src/port/index.js';

describe("a port that hands over { data, ports }, as Electron's do", () => {
  /** A stand-in for `MessagePortMain`, which holds its messages until `start`. */
  function likeElectron(port) {
    const emitter = new EventEmitter();
    port.on('close', () => emitter.emit('close'));
    return Object.assign(emitter, {
      postMessage: (message) => port.postMessage(message),
      start: () => port.on('message', (data) => emitter.emit('message', { data, ports: [] })),
    });
  }

  for (const wrapped of ['owner', 'mirror']) {
    it(`serves as the ${wrapped}'s, and reports its closing`, async () => {
      const { port1, port2 } = new MessageChannel();
      const ends = { owner: port1, mirror: port2 };
      ends[wrapped] = likeElectron(ends[wrapped]);
      const [source, target] = [new StateEvent({ data: 1, ports: [] }), new SubEvent()];
      expose(source, ends.owner);
      const { connected } = mirror(target, ends.mirror);
      try {
        await connected.waitFor(Boolean, { timeout: 10_000 });
      } finally {
        port1.close();
      }
      await once(port2, 'close');
      expect([target.lastEvent, connected.value]).to.eql([source.value, false]);
    });
  }
});
