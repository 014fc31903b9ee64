import { expect } from 'chai';
import { buildSync } from 'esbuild';
import { cpSync, existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { gzipSync } from 'node:zlib';
import scenario from './fixtures/scenario.cjs';
import { CHECKOUT, node, run, TARBALL, tsc } from './support.js';

describe('packaging', () => {
  it('has no runtime dependencies, and React only as an optional peer', () => {
    const manifest = JSON.parse(readFileSync('node_modules/retained-events/package.json', 'utf8'));
    expect(Object.keys(manifest).filter((key) => /dependencies/i.test(key))).to.eql([
      'peerDependencies',
      'peerDependenciesMeta',
      'devDependencies',
    ]);
    expect(Object.keys(manifest.peerDependencies)).to.eql(['react']);
    expect(manifest.peerDependenciesMeta).to.eql({ react: { optional: true } });
  });

  it('installs and runs from a git+file:// URL', () => {
    const cwd = mkdtempSync(join(tmpdir(), 'retained-events-git-'));
    try {
      writeFileSync(join(cwd, 'package.json'), '{}');
      cpSync('fixtures', cwd, { recursive: true });
      run('npm', ['install', '--no-audit', `git+${pathToFileURL(CHECKOUT)}`], { cwd });
      // Only the hook's entry point needs React.
      expect(existsSync(join(cwd, 'node_modules/react'))).to.equal(false);
      expect(node(['platform.mjs'], { cwd })).to.include('StateEvent');
      cpSync('node_modules/react', join(cwd, 'node_modules/react'), { recursive: true });
      expect(node(['mixed.cjs'], { cwd })).to.equal(scenario.expected);
    } finally {
      rmSync(cwd, { recursive: true, force: true });
    }
  });

  it('publint is clean', () => {
    expect(node(['node_modules/.bin/publint', 'run', TARBALL, '--strict'])).to.include('All good');
  });

  it('attw is clean', () => {
    expect(node(['node_modules/.bin/attw', TARBALL])).to.include('No problems found');
  });

  for (const compiler of ['typescript5', 'typescript', 'typescript7']) {
    const { version } = JSON.parse(readFileSync(`node_modules/${compiler}/package.json`, 'utf8'));
    it(`its types compile with TypeScript ${version}, with no DOM or Node types and no skipLibCheck`, () => {
      const files = ['bare.mts', 'bare.cts'];
      for (const file of files) cpSync('fixtures/bare-types.ts', file);
      const compilerOptions = {
        lib: ['es2022'],
        types: [],
        skipLibCheck: false,
        declaration: true,
        noEmit: true,
      };
      writeFileSync('bare.json', JSON.stringify({ compilerOptions, files }));
      expect(tsc(compiler, '--project', 'bare.json')).to.equal('');
    });
  }

  it("a project's own global Disposable still compiles", () => {
    const flags = ['--noEmit', '--lib', 'es2022'];
    expect(tsc('typescript', ...flags, 'fixtures/own-disposable.ts')).to.equal('');
  });

  it('the frameworks infer the payload type', () => {
    const flags = ['--noEmit', '--skipLibCheck', '--types', 'node'];
    expect(tsc('typescript', ...flags, 'fixtures/framework-types.ts')).to.equal('');
  });
});

describe('bundling with esbuild', () => {
  const bundle = (options) =>
    buildSync({
      bundle: true,
      minify: true,
      format: 'esm',
      write: false,
      metafile: true,
      ...options,
    });

  // An alarm for growth that nobody meant, set a little above the size in docs/performance.md.
  it('SubEvent is at most 11,500 bytes gzipped, with no state, group or other entry point', () => {
    const stdin = { contents: "export { SubEvent } from 'retained-events'", resolveDir: '.' };
    const { outputFiles, metafile } = bundle({ stdin });
    const bytes = gzipSync(outputFiles[0].contents, { level: 9 }).length;
    const inputs = Object.keys(Object.values(metafile.outputs)[0].inputs);
    console.log(`      ${bytes} bytes`);
    expect(bytes).to.be.at.most(11_500);
    expect(inputs).to.include('node_modules/retained-events/dist/esm/events/sub-event.js');
    const foreign = /\/(ext|subjects|operators|react|port|mqtt|remote|debug)\/|\/(state|group)\b/;
    expect(inputs.filter((path) => foreign.test(path))).to.eql([]);
  });

  it('import and require share one copy of the classes', () => {
    const { outputFiles } = bundle({ entryPoints: ['fixtures/mixed.cjs'] });
    expect(node(['--input-type=module'], { input: outputFiles[0].text })).to.equal(
      scenario.expected,
    );
  });
});
