import { expect } from 'chai';
import { fork } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import { SubEvent } from '../../src/index.js';
import { mirror } from '../../src/port/index.js';
import { record } from '../helpers/helpers.js';
import { useBundle } from './far-ends/bundle.js';

const ALL = [0, 10, 20, 30, 40, 50, 60, 70, 80, 90, 100, 'complete'];

const farEnds = {
  Worker: (file, argv) => new Worker(file, { argv, execArgv: [] }),
  'forked child': (file, argv) => fork(file, argv),
};

for (const [title, start] of Object.entries(farEnds)) {
  describe(`a ${title} that never returns to its event loop`, () => {
    const busy = useBundle('busy.cjs');
    let folder, port;
    beforeEach(() => (folder = mkdtempSync(join(tmpdir(), 'busy-'))));
    afterEach(async () => {
      await (port.terminate?.() ?? port.kill());
      rmSync(folder, { recursive: true });
    });

    async function logOf(percent) {
      const log = record(percent);
      mirror(percent, port);
      // A child's "exit" can come before its last messages.
      const closings = port instanceof Worker ? ['exit'] : ['exit', 'disconnect'];
      const [[exitCode]] = await Promise.all(closings.map((name) => once(port, name)));
      expect(exitCode).to.equal(0);
      return log;
    }

    it('shows each step before it takes the next', async () => {
      const percent = new SubEvent();
      percent.subscribe((done) => writeFileSync(join(folder, `${done}`), ''));
      port = start(busy(), [folder]);
      expect(await logOf(percent)).to.eql(ALL);
    });

    it('loses nothing if it is done before the mirror reads a message', async () => {
      port = start(busy(), []);
      expect(await logOf(new SubEvent())).to.eql(ALL);
    });
  });
}
