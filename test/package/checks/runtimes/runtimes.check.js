import { expect } from 'chai';
import { readFileSync } from 'node:fs';
import scenario from '../../fixtures/scenario.cjs';
import { locatorOf, majorAtHand } from '../../helpers/node-versions.js';
import { expectLeakSites, node, run, tsc } from '../../helpers/support.js';

const wanted = [...new Set([20, 22, 24, majorAtHand])].map((major) => ({
  major,
  title: `Node ${major}`,
  locate: locatorOf(major),
}));
const nodes = wanted.filter(({ locate }) => locate);
const leftOut = wanted.filter(({ locate }) => !locate);
const runtimes = [
  ...nodes,
  { title: 'Bun', locate: () => 'node_modules/.bin/bun' },
  {
    title: 'Deno',
    locate: () => 'node_modules/.bin/deno',
    flags: ['run', '--allow-read', '--allow-env=NODE_ENV', '--no-lock'],
  },
];
const env = { ...process.env, DENO_NO_UPDATE_CHECK: '1', DO_NOT_TRACK: '1' };

describe('runtimes', () => {
  before(() =>
    tsc('typescript', '--rootDir', 'fixtures', '--outDir', 'built', 'fixtures/using.ts'),
  );

  // `.ci/run` passes `--forbid-pending`, so there a missing version fails the run.
  for (const { major } of leftOut) {
    it(`Node ${major} is missing: install micromamba, or set NODE_${major} to its path`);
  }

  for (const { major, locate } of nodes) {
    it(`the Node ${major} under test has that version`, () => {
      expect(run(locate(), ['--version'])).to.match(new RegExp(`^v${major}\\.`));
    });
  }

  for (const { title, locate, flags = [] } of runtimes) {
    const runFile = (file) => run(locate(), [...flags, file], { env, timeout: 30_000 });

    it(`${title} runs it by import, and by require with the same classes`, () => {
      expect(runFile('fixtures/by-import.mjs')).to.equal(scenario.expected);
      expect(runFile('fixtures/mixed.cjs')).to.equal(scenario.expected);
    });

    it(`${title} disposes with using`, () => {
      expect(runFile('built/using.js')).to.equal('1,2,true,1,complete\n1 1\n0 left');
    });

    it(`${title} shows no payload in console.log, and exits in spite of unref timers`, () => {
      expect(runFile('fixtures/platform.mjs').split('\n')).to.eql([
        'StateEvent { name: "status", retained: 1, subscribers: 0, ended: false }',
        'Subscription { live: true }',
      ]);
    });

    it(`${title}: watchLeaks names the right lines`, () => {
      expectLeakSites(
        runFile('fixtures/leaks.mjs'),
        'leaks.mjs',
        readFileSync('fixtures/leaks.mjs', 'utf8'),
      );
    });
  }

  it("zone.js's fakeAsync settles every promise of ours", () => {
    expect(node(['fixtures/zone.cjs'])).to.equal('pending: []');
  });

  it('Jest runs it with its defaults', () => {
    const report = JSON.parse(node(['node_modules/jest/bin/jest.js', '--json']));
    expect(report).to.include({ numPassedTests: 4, numFailedTests: 0 });
  });
});
