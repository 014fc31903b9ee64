import { expect } from 'chai';
import { fork } from 'node:child_process';
import { getEventListeners, once } from 'node:events';
import { Worker } from 'node:worker_threads';
import { StateEvent, SubEvent } from '../../src/index.js';
import { expose, mirror } from '../../src/port/index.js';
import { emitAll, noop, record, thrownBy } from '../support/helpers.js';

const DOUBLER = `${__dirname}/doubler.cjs`;
const isFalse = (value) => value === false;
const cleanups = [];

describe('real ports', () => {
  afterEach(() => Promise.all(cleanups.splice(0).map((cleanup) => cleanup())));

  const farEnds = {
    Worker: () => {
      const port = new Worker(DOUBLER, { execArgv: ['--disable-warning=DEP0180'] });
      return { port, kill: () => port.terminate() };
    },
    'forked child': () => {
      const port = fork(DOUBLER);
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

  it("a MessageChannel carries the caller's own messages too, and reports its closing", async () => {
    const { port1, port2 } = new MessageChannel();
    const [source, target] = [new StateEvent(new Map([[1, 2]])), new SubEvent()];
    const link = mirror(target, port2, { onError: expect.fail });
    port1.postMessage('not ours');
    const subscription = expose(source, port1);
    await link.connected.waitFor(Boolean);
    expect(target.lastEvent).to.eql(new Map([[1, 2]]));
    source.emit('last');
    port1.close();
    await link.connected.waitFor(isFalse);
    expect([target.lastEvent, target.ended, subscription.live]).to.eql(['last', false, false]);
    expect([port1, port2].flatMap((port) => getEventListeners(port, 'message'))).to.eql([]);
  });

  describe('a BroadcastChannel', () => {
    let tests = 0;
    const open = () => {
      const port = new BroadcastChannel(`test ${tests}`);
      cleanups.push(() => port.close());
      return port;
    };
    async function mirrored() {
      const target = new SubEvent();
      const [log, link] = [record(target), mirror(target, open())];
      await link.connected.waitFor(Boolean);
      return { target, log, link };
    }
    beforeEach(() => tests++);

    it('serves many mirrors, and repeats nothing when one joins', async () => {
      const source = new StateEvent(1);
      expose(source, open());
      const first = await mirrored();
      source.emit(2);
      const second = await mirrored();
      source.emit(3);
      await Promise.all([first, second].map(({ target }) => target.waitFor((n) => n === 3)));
      expect([first.log, second.log]).to.eql([
        [1, 2, 3],
        [2, 3],
      ]);
    });

    it('has its mirrors, also later ones, follow only the newest owner', async () => {
      const [older, newer] = [new StateEvent('old'), new StateEvent('new')];
      expose(older, open());
      const first = await mirrored();
      expose(newer, open());
      await first.target.waitFor((text) => text === 'new');
      older.emit('stale').complete();
      const second = await mirrored();
      newer.emit('last');
      await Promise.all(
        [first, second].map(({ target }) => target.waitFor((text) => text === 'last')),
      );
      expect([first.log, second.log]).to.eql([
        ['old', 'new', 'last'],
        ['new', 'last'],
      ]);
    });

    it('that is closed under its owner or mirror throws nothing', () => {
      const [source, port] = [new StateEvent(1), open()];
      const [subscription, link] = [expose(source, port), mirror(new SubEvent(), port)];
      const other = expose(source, port, { channel: 'other', onError: expect.fail });
      port.close();
      other.cancel();
      source.emit(2);
      expect([subscription.live, link.cancel(), getEventListeners(port, 'message')]).to.eql([
        false,
        true,
        [],
      ]);
    });
  });
});
