import { expect } from 'chai';
import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { resolve } from 'node:path';

export const { CHECKOUT, TARBALL } = process.env;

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

/** Compiles under `strict`, with the compiler that is installed as `compiler`. */
export function tsc(compiler, ...args) {
  const base = ['--strict', '--target', 'es2022', '--module', 'nodenext'];
  return node([resolve('node_modules', compiler, 'bin/tsc'), ...base, ...args]);
}

/** Type-checks the `.ts` and `.vue` files of a folder, under `strict`. */
export function vueTsc(folder) {
  const compilerOptions = { strict: true, module: 'preserve', skipLibCheck: true, noEmit: true };
  const config = { compilerOptions, vueCompilerOptions: { strictTemplates: true } };
  writeFileSync(`${folder}/tsconfig.json`, JSON.stringify(config));
  return node(['node_modules/.bin/vue-tsc', '--project', folder]);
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
