import { expect } from 'chai';
import { buildSync } from 'esbuild';
import { spawnSync } from 'node:child_process';
import { cpSync, existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { gzipSync } from 'node:zlib';
import scenario from '../../fixtures/scenario.cjs';
import { CHECKOUT, COMPILERS, node, run, TARBALL, tsc } from '../../helpers/support.js';

describe('packaging', () => {
  it('has no runtime dependencies, and React and Vue only as optional peers', () => {
    const manifest = JSON.parse(readFileSync('node_modules/retained-events/package.json', 'utf8'));
    expect(Object.keys(manifest).filter((key) => /dependencies/i.test(key))).to.eql([
      'peerDependencies',
      'peerDependenciesMeta',
      'devDependencies',
    ]);
    expect(Object.keys(manifest.peerDependencies)).to.eql(['react', 'vue']);
    expect(manifest.peerDependenciesMeta).to.eql({
      react: { optional: true },
      vue: { optional: true },
    });
  });

  it('installs and runs from a git+file:// URL', () => {
    const cwd = mkdtempSync(join(tmpdir(), 'retained-events-git-'));
    try {
      writeFileSync(join(cwd, 'package.json'), '{}');
      cpSync('fixtures', cwd, { recursive: true });
      run('npm', ['install', '--no-audit', `git+${pathToFileURL(CHECKOUT)}`], { cwd });
      // Only their own entry points need them.
      expect(existsSync(join(cwd, 'node_modules/react'))).to.equal(false);
      expect(existsSync(join(cwd, 'node_modules/vue'))).to.equal(false);
      expect(node(['platform.mjs'], { cwd })).to.include('StateEvent');
      cpSync('node_modules/react', join(cwd, 'node_modules/react'), { recursive: true });
      expect(node(['mixed.cjs'], { cwd })).to.equal(scenario.expected);
    } finally {
      rmSync(cwd, { recursive: true, force: true });
    }
  });

  it('installs from the tarball with no word of an install script', () => {
    const cwd = mkdtempSync(join(tmpdir(), 'retained-events-tarball-'));
    try {
      writeFileSync(join(cwd, 'package.json'), '{}');
      const { stdout, stderr } = spawnSync(
        'npm',
        ['install', '--no-audit', '--loglevel=notice', TARBALL],
        { cwd },
      );
      expect(`${stdout}${stderr}`)
        .to.include('added 1 package')
        .and.not.match(/script/i);
    } finally {
      rmSync(cwd, { recursive: true, force: true });
    }
  });

  it("starts the React entry with 'use client', in each of its files", () => {
    for (const file of ['cjs/react/index.js', 'cjs/react/index.mjs', 'esm/react/index.js']) {
      const text = readFileSync(`node_modules/retained-events/dist/${file}`, 'utf8');
      expect(text, file).to.match(/^'use client';\n/);
    }
  });

  it('publint is clean', () => {
    expect(node(['node_modules/.bin/publint', 'run', TARBALL, '--strict'])).to.include('All good');
  });

  it('attw is clean', () => {
    expect(node(['node_modules/.bin/attw', TARBALL])).to.include('No problems found');
  });

  for (const compiler of COMPILERS) {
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
      external: ['react', 'vue'],
      ...options,
    });

  /** The gzipped size of a program that imports `names`, and its text without minifying. */
  function weigh(names, entry, alsoExported = '') {
    const stdin = {
      contents: `${alsoExported} export { ${names} } from '${entry}'`,
      resolveDir: '.',
    };
    const bytes = gzipSync(bundle({ stdin }).outputFiles[0].contents, { level: 9 }).length;
    console.log(`      ${names} from ${entry}: ${bytes} bytes`);
    return { bytes, code: bundle({ stdin, minify: false }).outputFiles[0].text };
  }

  const classesIn = (code) => [...code.matchAll(/^var (\w+) = class/gm)].map(([, name]) => name);
  const filesIn = (code) => [...code.matchAll(/^\/\/ .*dist\/esm\/(.*)/gm)].map(([, file]) => file);

  // An alarm for growth that nobody meant, set a little above the size in docs/performance.md.
  it('SubEvent is at most 12,400 bytes gzipped, with no state, group, bridge or other entry', () => {
    const { bytes, code } = weigh('SubEvent', 'retained-events');
    expect(bytes).to.be.at.most(12_400);
    expect(filesIn(code)).to.eql(['chunks/shared.js', 'chunks/core.js']);
    expect(classesIn(code)).to.include('SubEvent');
    expect(classesIn(code).filter((name) => /State[A-Z]|Group|Bridge|Store|Key/.test(name))).to.eql(
      [],
    );
    expect(code).to.not.match(/emitAll|inOnePass|reloadOn|maxWait|trailing|customRef/);
  });

  it("lite's SubEvent is at most 3,950 bytes gzipped, with nothing of the full core", () => {
    const { bytes, code } = weigh('SubEvent', 'retained-events/lite');
    expect(bytes).to.be.at.most(3950);
    expect(filesIn(code)).to.eql(['chunks/shared.js', 'lite/core.js']);
  });

  it("lite's three classes are at most 4,450 bytes gzipped", () => {
    const { bytes, code } = weigh('SubEvent, StateEvent, EventGroup', 'retained-events/lite');
    expect(code).to.not.match(/KeyedEvent|WeakRef/);
    expect(bytes).to.be.at.most(4450);
    // Printed for docs/performance.md, which compares the two.
    weigh('BehaviorSubject, firstValueFrom', 'rxjs');
    weigh('BehaviorSubject, firstValueFrom, filter, timeout', 'rxjs');
    weigh('BehaviorSubject, firstValueFrom', 'retained-events/subjects');
  });

  it("lite's four classes are at most 5,500 bytes gzipped, with nothing of the full core", () => {
    const names = 'SubEvent, StateEvent, EventGroup, KeyedEvent';
    const { bytes, code } = weigh(names, 'retained-events/lite');
    expect(bytes).to.be.at.most(5500);
    expect(filesIn(code)).to.include('lite/keyed.js').and.not.include('chunks/core.js');
  });

  it("the main entry's KeyedEvent has nothing of lite, and no other export brings it", async () => {
    expect(filesIn(weigh('KeyedEvent', 'retained-events').code).join()).to.not.include('lite');
    const others = Object.keys(await import('retained-events')).filter((it) => it !== 'KeyedEvent');
    expect(weigh(others.join(), 'retained-events').code).to.not.match(/KeyedEvent|WeakRef/);
  });

  for (const framework of ['react', 'vue']) {
    it(`lite's StateEvent with ${framework}'s hook is at most 5,800 bytes, without the full core`, () => {
      const state = "export { StateEvent } from 'retained-events/lite';";
      const { bytes, code } = weigh('useValue', `retained-events/${framework}`, state);
      expect(bytes).to.be.at.most(5800);
      expect(filesIn(code)).to.include('lite/core.js').and.not.include('chunks/core.js');
    });
  }

  it('import and require share one copy of the classes', () => {
    const { outputFiles } = bundle({ entryPoints: ['fixtures/mixed.cjs'] });
    expect(node(['--input-type=module'], { input: outputFiles[0].text })).to.equal(
      scenario.expected,
    );
  });
});
