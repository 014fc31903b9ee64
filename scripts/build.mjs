// Builds dist/cjs, which Node loads for both `require` and `import`, and dist/esm for bundlers and
// browsers. Each copy of the classes has its own WeakMap, so `import` only re-exports dist/cjs.
//
// Node's loading time depends on the number of files more than on their size, so the modules are
// merged into one file for each entry and a few shared files.
//
// An install from git must build the package. The usual npm script for that is `prepare`, but npm
// warns everyone who installs a tarball that has a `prepare` script. So package.json runs the build
// in `postprepare`, which npm runs right after the `prepare` step, and in `prepack`.
import { execFileSync } from 'node:child_process';
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { resolve } from 'node:path';
import { rollup } from 'rollup';
import ts from 'typescript';
import {
  copyReachableDeclarations,
  importMainDeclarations,
  writeForwardingDeclarations,
  writeRootDeclarations,
} from './declarations.mjs';

const MODULES = 'dist/modules';
const require = createRequire(import.meta.url);
const { exports, peerDependencies } = JSON.parse(readFileSync('package.json', 'utf8'));
const entries = Object.values(exports).filter((target) => target.import);
const entryModules = entries.map((entry) => entry.require.replace(/^\.\/dist\/cjs\/|\.js$/g, ''));
const fileOf = (name) => resolve(MODULES, `${name}.js`);

/**
 * The files beside the entries. Each takes the modules listed, and what they need and no earlier
 * one has. A bundler cannot drop a class with a computed key, such as `[dispose]`, from a file that it
 * uses. So each such class that a program may do without is kept out of the files that it needs.
 */
const CHUNKS = {
  'chunks/shared':
    'core/chain core/outcome core/unhandled receive/wait support/checks support/symbols ui/feeder',
  'lite/core': 'lite/state',
  'lite/group': 'lite/group',
  'chunks/core': 'events/sub-event',
  'chunks/keyed-base': 'keyed/base',
  'lite/keyed': 'lite/keyed',
  'chunks/keyed': 'events/keyed',
  'chunks/foreign': 'foreign/listen foreign/readables',
  'chunks/bridge': 'foreign/bridge',
  'chunks/shown-value': 'ui/shown-value',
  'chunks/helpers':
    'events/options events/state events/store events/accessor events/sub-event-count receive/value-from',
  'chunks/group': 'events/group',
  'chunks/remote': 'remote/follow remote/link remote/mirror',
  // It finds the package's folder from its own path.
  'debug/call-site': 'debug/call-site',
};

function compile() {
  const flags = ['--module', 'es2022', '--moduleResolution', 'bundler', '--outDir', MODULES];
  const tsc = require.resolve('typescript/bin/tsc');
  execFileSync(process.execPath, [tsc, ...flags, '--declaration'], { stdio: 'inherit' });
}

function chunkOf(file, { getModuleInfo }) {
  return Object.keys(CHUNKS).find((name) => {
    const needed = new Set(CHUNKS[name].split(' ').map(fileOf));
    for (const each of needed) getModuleInfo(each).importedIds.forEach((id) => needed.add(id));
    return needed.has(file);
  });
}

/** Without it, a server component that calls the hook gets an error that names no cause. */
function directiveOf(file) {
  return /\breact\/index\./.test(file) ? "'use client';\n" : '';
}

/** Node reads each byte of dist/cjs at every start, and a third of the source is comments. */
const withoutComments = {
  name: 'without-comments',
  renderChunk(code, { fileName }) {
    // With parent links, the printer keeps the quotes of each string, such as 'use client'.
    const file = ts.createSourceFile(fileName, code, ts.ScriptTarget.Latest, true);
    return ts.createPrinter({ removeComments: true }).printFile(file);
  },
};

async function bundle() {
  const build = await rollup({
    input: Object.fromEntries(entryModules.map((name) => [name, fileOf(name)])),
    external: Object.keys(peerDependencies),
    onwarn({ message }) {
      throw new Error(message);
    },
  });
  for (const format of ['cjs', 'esm']) {
    await build.write({
      format,
      dir: `dist/${format}`,
      manualChunks: chunkOf,
      chunkFileNames: '[name].js',
      banner: ({ fileName }) => directiveOf(fileName),
      plugins: format === 'cjs' ? [withoutComments] : [],
      esModule: true,
      // Node does not find the name of an export whose getter is an arrow function.
      generatedCode: { preset: 'es2015', symbols: false, arrowFunctions: false },
      hoistTransitiveImports: false,
      minifyInternalExports: false,
    });
  }
  rmSync(MODULES, { recursive: true });
  writeFileSync('dist/esm/package.json', '{ "type": "module", "sideEffects": false }\n');
}

function writeImportEntries() {
  for (const entry of entries) {
    const names = Object.keys(require(resolve(entry.require))).join(', ');
    const reexport = `export { ${names} } from './index.js';\n`;
    writeFileSync(entry.import, directiveOf(entry.import) + reexport);
  }
}

rmSync('dist', { recursive: true, force: true });
compile();
copyReachableDeclarations(entryModules, MODULES, 'dist/cjs');
await bundle();
writeImportEntries();
entries.forEach(writeForwardingDeclarations);
// `lite` exports all the types that it uses.
entries
  .filter((entry) => ![exports['.'], exports['./lite']].includes(entry))
  .forEach(importMainDeclarations);
writeRootDeclarations(exports);
