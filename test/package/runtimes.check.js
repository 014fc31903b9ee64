import { expect } from 'chai';
import scenario from './fixtures/scenario.cjs';
import { node, run, tsc } from './support.js';

const runtimes = {
  'Node 20': ['node_modules/node20/bin/node'],
  'Node 22': ['node_modules/node22/bin/node'],
  'Node 24': ['node_modules/node24/bin/node'],
  Bun: ['node_modules/.bin/bun'],
  Deno: ['node_modules/.bin/deno', 'run', '--allow-read', '--no-lock'],
};
const env = { ...process.env, DENO_NO_UPDATE_CHECK: '1', DO_NOT_TRACK: '1' };

describe('runtimes', () => {
  before(() =>
    tsc('typescript', '--rootDir', 'fixtures', '--outDir', 'built', 'fixtures/using.ts'),
  );

  for (const [title, [command, ...flags]] of Object.entries(runtimes)) {
    const runFile = (file) => run(command, [...flags, file], { env });

    it(`${title} runs it by import, and by require with the same classes`, () => {
      expect(runFile('fixtures/by-import.mjs')).to.equal(scenario.expected);
      expect(runFile('fixtures/mixed.cjs')).to.equal(scenario.expected);
    });

    it(`${title} disposes with using`, () => {
      expect(runFile('built/using.js')).to.equal('1,2,true,1,complete');
    });
  }

  it('Jest runs it with its defaults', () => {
    const report = JSON.parse(node(['node_modules/jest/bin/jest.js', '--json']));
    expect(report).to.include({ numPassedTests: 1, numFailedTests: 0 });
  });
});
