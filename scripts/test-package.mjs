// Packs the library, installs the tarball in a copy of test/package outside the checkout, and runs
// the checks there. Arguments go to mocha, and can name the files to run.
// Set PACKAGE_TEST_DIR to keep and reuse the folder.
import { execFileSync, spawnSync } from 'node:child_process';
import { cpSync, existsSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

const { name, version } = JSON.parse(readFileSync('package.json', 'utf8'));
const keptFolder = process.env.PACKAGE_TEST_DIR;
const folder = keptFolder ?? mkdtempSync(join(tmpdir(), `${name}-`));
const tarball = join(folder, `${name}-${version}.tgz`);

function npm(cwd, ...args) {
  execFileSync('npm', [...args, '--no-audit', '--no-fund', '--loglevel=error'], {
    cwd,
    stdio: 'inherit',
  });
}

try {
  cpSync('test/package', folder, { recursive: true });
  npm('.', 'pack', '--pack-destination', folder);
  if (!existsSync(join(folder, 'node_modules'))) npm(folder, 'ci');
  npm(folder, 'install', '--no-save', tarball);
  const args = process.argv.slice(2);
  const files = args.some((arg) => arg.endsWith('.check.js')) ? [] : ['checks/*/*.check.js'];
  // A compilation in the background holds on to objects that a check expects to be collected.
  const flags = ['--no-concurrent-recompilation'];
  const mocha = ['node_modules/mocha/bin/mocha.js', '--timeout=300000', ...files, ...args];
  const env = { ...process.env, CHECKOUT: process.cwd(), TARBALL: tarball };
  const options = { cwd: folder, env, stdio: 'inherit' };
  process.exitCode = spawnSync(process.execPath, [...flags, ...mocha], options).status ?? 1;
} finally {
  if (!keptFolder) rmSync(folder, { recursive: true, force: true });
}
