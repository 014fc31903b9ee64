// Bundles react-native/scenarios.mjs as React Native does, and compares Hermes's output with Node's.
import { expect } from 'chai';
import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { installProject, node, run, tsc } from '../../helpers/support.js';

const PROJECT = resolve('react-native');
const BINARIES = { linux: 'linux64-bin', darwin: 'osx-bin', win32: 'win64-bin' }[process.platform];
const inProject = { cwd: PROJECT, timeout: 120_000 };

const BUILDS = [
  { name: 'a development bundle', profile: 'hermes-stable', dev: true },
  { name: 'a release bundle, minified and as bytecode', profile: 'hermes-stable', dev: false },
  {
    name: "a bundle with Metro's default profile, which lowers more",
    profile: 'default',
    dev: true,
  },
];

function hermesTool(name, ...args) {
  return run(`${PROJECT}/node_modules/hermes-engine-cli/${BINARIES}/${name}`, args, inProject);
}

/** What each scenario logged. The site of the leak is taken out, since it is in another file. */
function parse(printed) {
  const { missing, ...results } = Object.fromEntries(
    printed.split('\n').map((line) => JSON.parse(line)),
  );
  expect(results.finished, printed).to.equal(true);
  const [{ site, ...leak }] = results['main: debug'];
  return { missing, site, results: { ...results, 'main: debug': leak } };
}

describe('React Native: Metro and Hermes', () => {
  let require, onNode;

  before(() => {
    require = installProject(PROJECT);
    const { code } = require('@babel/core').transformFileSync(`${PROJECT}/scenarios.mjs`, {
      babelrc: false,
      plugins: [require('@babel/plugin-transform-explicit-resource-management')],
    });
    writeFileSync(`${PROJECT}/scenarios.lowered.mjs`, code);
    onNode = parse(node(['on-node.mjs'], inProject)).results;
  });

  it('has a program that runs to its end on Node', () => {
    expect(JSON.stringify(onNode)).not.to.include('crashed');
    for (const [name, logged] of Object.entries(onNode)) expect(logged, name).not.to.eql([]);
  });

  it('has types that the adapters accept', () => {
    cpSync('fixtures/react-native-types.ts', `${PROJECT}/types.ts`);
    expect(tsc('typescript', '--noEmit', '--skipLibCheck', `${PROJECT}/types.ts`)).to.equal('');
  });

  for (const [index, { name, profile, dev }] of BUILDS.entries()) {
    describe(name, () => {
      const bundle = `${PROJECT}/bundle-${index}.js`;
      let missing, site, results;

      before(async () => {
        const Metro = require('metro');
        const config = await Metro.loadConfig({
          cwd: PROJECT,
          config: `${PROJECT}/metro.config.cjs`,
        });
        const { code } = await Metro.runBuild(config, {
          entry: 'on-hermes.mjs',
          platform: 'android',
          dev,
          minify: !dev,
          unstable_transformProfile: profile,
        });
        writeFileSync(bundle, code);
        if (!dev) hermesTool('hermesc', '-w', '-O', '-emit-binary', '-out', 'app.hbc', bundle);
        ({ missing, site, results } = parse(hermesTool('hermes', '-w', dev ? bundle : 'app.hbc')));
      });

      it('runs without polyfills for the built-ins that Hermes lacks', () => {
        expect(missing).to.eql([
          'Symbol.asyncIterator',
          'Symbol.dispose',
          'Array.prototype.at',
          'AggregateError',
        ]);
      });

      it('maps a switchLatest whose inner event replays two values', () => {
        const scenario = 'main: a map of a switchLatest whose inner event replays two values';
        expect(results[scenario]).to.eql([10, 20]);
      });

      it('iterates with "for await", and unsubscribes at "break"', () => {
        for (const source of ['an event', 'a consumer', 'iterate()']) {
          expect(results[`main: for await on ${source}`], source).to.eql([1, 2, 0]);
        }
        for (const source of ['an event', 'a consumer']) {
          expect(results[`lite: for await on ${source}`], source).to.eql([1, 2, 0]);
        }
        const ofGroup = [{ name: 'a', data: 1 }, { name: 'a', data: 2 }, 0];
        expect(results['main: for await on a group']).to.eql(ofGroup);
      });

      it('starts, stops and ends the keys of a KeyedEvent', () => {
        for (const entry of ['main', 'lite']) {
          expect(results[`${entry}: keys`].slice(0, -1)).to.eql([
            ['first of a', ['a'], true],
            ...['stop a', 'first of b', 'stop b', 'complete'],
            [false, true, []],
          ]);
        }
      });

      it('gives the same results as Node', () => {
        expect(results).to.eql(onNode);
      });

      if (dev) {
        it('names the line of the bundle that leaks', () => {
          const lines = readFileSync(bundle, 'utf8').split('\n');
          const line = Number(site.split(':').at(-1));
          expect(lines.slice(line - 1, line + 1).join('')).to.include('the leak');
        });
      }
    });
  }
});
