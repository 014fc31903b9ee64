// Builds dist/cjs, which Node loads for both `require` and `import`, and dist/esm for bundlers and
// browsers. Each copy of the classes has its own WeakMap, so `import` only re-exports dist/cjs.
import { execFileSync } from 'node:child_process';
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { resolve } from 'node:path';

const require = createRequire(import.meta.url);
const { exports } = JSON.parse(readFileSync('package.json', 'utf8'));

function compile(...flags) {
  const tsc = require.resolve('typescript/bin/tsc');
  execFileSync(process.execPath, [tsc, '--declaration', ...flags], { stdio: 'inherit' });
}

rmSync('dist', { recursive: true, force: true });
compile('--outDir', 'dist/cjs');
compile('--outDir', 'dist/esm', '--module', 'es2022', '--moduleResolution', 'bundler');
writeFileSync('dist/esm/package.json', '{ "type": "module", "sideEffects": false }\n');

for (const entry of Object.values(exports).filter((target) => target.import)) {
  const names = Object.keys(require(resolve(entry.require))).join(', ');
  writeFileSync(entry.import, `export { ${names} } from './index.js';\n`);
  writeFileSync(entry.import.replace(/\.mjs$/, '.d.mts'), `export * from './index.js';\n`);
}
