import { expect } from 'chai';
import { spawnSync } from 'node:child_process';
import { cpSync, existsSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { resolve } from 'node:path';

export const { CHECKOUT, TARBALL } = process.env;

/** The names under which TypeScript 5.0, 6 and 7 are installed. */
export const COMPILERS = ['typescript5', 'typescript', 'typescript7'];

/** Runs a program and returns what it printed. If it fails, the error shows all of its output. */
export function run(command, args, options) {
  const { status, stdout, stderr, error } = spawnSync(command, args, {
    encoding: 'utf8',
    ...options,
  });
  if (status !== 0) throw new Error(`${command} ${args.join(' ')}\n${error ?? stdout + stderr}`);
  return stdout.trimEnd();
}

export function node(args, options) {
  return run(process.execPath, args, options);
}

/**
 * The `require` of a workspace. It gets a copy of this package and of the `borrowed` ones, which so
 * import the workspace's versions of their peers.
 */
export function requireIn(folder, borrowed = []) {
  for (const name of folder === '.' ? [] : ['retained-events', ...borrowed]) {
    const copy = `${folder}/node_modules/${name}`;
    rmSync(copy, { recursive: true, force: true });
    cpSync(`node_modules/${name}`, copy, { recursive: true });
  }
  return createRequire(resolve(folder, 'package.json'));
}

/**
 * Installs a project that has a lock file of its own, and gives it a copy of the package. Large
 * toolchains get such a project, so that their dependencies cannot clash with one another.
 */
export function installProject(folder) {
  if (!existsSync(`${folder}/node_modules`)) {
    run('npm', ['ci', '--no-audit', '--no-fund'], { cwd: folder });
  }
  return requireIn(folder);
}

/** Compiles under `strict`, with the compiler that is installed as `compiler`. */
export function tsc(compiler, ...args) {
  const base = ['--strict', '--target', 'es2022', '--module', 'nodenext'];
  return node([resolve('node_modules', compiler, 'bin/tsc'), ...base, ...args]);
}

/** Checks what fixtures/leaks.mjs printed, when it ran as `file` with the text `code`. */
export function expectLeakSites(printed, file, code) {
  const isWay = (line) => /^ *\(event\d*\) => void /.test(line);
  const lines = code.split('\n').flatMap((line, index) => (isWay(line) ? [index + 1] : []));
  const sites = printed.split('\n').map((site) => site.split('/').at(-1));
  expect(sites)
    .to.eql(lines.map((line) => `${file}:${line}`))
    .and.have.length(7);
}
