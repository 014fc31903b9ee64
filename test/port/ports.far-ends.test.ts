import { expect } from 'chai';
import { fork } from 'node:child_process';
import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import { StateEvent, SubEvent } from '../../src/index.js';
import { expose, mirror } from '../../src/port/index.js';
import { emitAll, noop, thrownBy } from '../helpers/helpers.js';
import { useBundle } from './far-ends/bundle.js';

const isFalse = (value) => value === false;
const cleanups = [];

describe('workers and child processes', () => {
  const doubler = useBundle('doubler.cjs');
  afterEach(() => Promise.all(cleanups.splice(0).map((cleanup) => cleanup())));

  const farEnds = {
    Worker: () => {
      const port = new Worker(doubler(), { execArgv: [] });
      return { port, kill: () => port.terminate() };
    },
    'forked child': () => {
      const port = fork(doubler());
      return { port, kill: () => port.kill('SIGKILL') };
    },
  };

  for (const [title, start] of Object.entries(farEnds)) {
    async function connect() {
      const { port, kill } = start();
      cleanups.push(kill);
      const [input, output] = [new StateEvent(1), new SubEvent({ retain: 9 })];
      const subscription = expose(input, port, { channel: 'input' });
      const link = mirror(output, port, { channel: 'output' });
      emitAll(input, 2, 3);
      await link.connected.waitFor(Boolean);
      return { port, kill, input, output, subscription, link };
    }

    it(`a ${title} starts late from the current value, and exits once both ends cancel`, async () => {
      const { port, input, output, subscription, link } = await connect();
      emitAll(input, undefined, 4);
      await output.waitFor((n) => n === 8);
      expect(output.getHistory()).to.eql([6, undefined, 8]);
      // Neither structured clone nor JSON takes this.
      const unsendable = [noop, 1n];
      expect(thrownBy(() => input.emit(unsendable)).message).to.match(/cloned|BigInt/);
      await output.waitFor((text) => /cloned|BigInt/.test(text));
      subscription.cancel();
      expect((await once(port, 'exit'))[0]).to.equal(0);
      expect([link.connected.value, port.listenerCount('message')]).to.eql([false, 0]);
    });

    it(`a ${title} that is killed disconnects, and leaves both events usable`, async () => {
      const { port, kill, input, output, subscription, link } = await connect();
      const exited = once(port, 'exit');
      kill();
      for (let n = 0; n < 100; n++) input.emit(n);
      await Promise.all([link.connected.waitFor(isFalse), exited]);
      expect([subscription.live, input.count, output.ended]).to.eql([false, 0, false]);
      expect([expose(input, port).live, mirror(output, port).cancel()]).to.eql([false, false]);
      expect(port.listenerCount('message')).to.equal(0);
    });
  }
});
